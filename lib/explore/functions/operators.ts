import { refuse } from "@/lib/plan/mistake";
import { arrayOf, isSameType, isText, NUMBER_KINDS, SEVERITY } from "@/lib/plan/types";
import { cast } from "../check/cast";
import { coerced, definite, described, expected, isLoose, met } from "../check/coerce";
import { typeAt } from "../check/type-at";
import { storedAs } from "../compile/storage";
import { allOf } from "../planner/filter";
import { branching, call, constant, placesOf, type Term } from "../planner/term";
import { withItem } from "./arrays";
import {
  BOOLEAN,
  counted,
  define,
  type Definition,
  fixedText,
  native,
  type Signature,
  STRING,
  type Use,
} from "./define";

const operands = (use: Use, least: number, most = least) =>
  met(counted(use, least, most), use.name, use.at, "operands");
const conditions = (use: Use, least: number, most = least) =>
  counted(use, least, most).map((arg) => expected(arg, BOOLEAN, `What ${use.name.toUpperCase()} is given`));

/** Beside a severity, a text is ranked as one too, and not by the alphabet. */
function ranked(use: Use): Use {
  const isRanked = /^(?:[<>]=?|between)$/.test(use.name) && use.args.some(({ type }) => isSameType(type, SEVERITY));
  const rank = (arg: Term) => (isText(arg.type) && arg.kind !== "value" ? cast(arg, SEVERITY) : arg);
  return isRanked ? { ...use, args: use.args.map(rank) } : use;
}

const comparison = (name: string, description: string, sql = name) =>
  define(`a ${sql} b`, description, (use) => call(`($1 ${sql} $2)`, BOOLEAN, ...operands(ranked(use), 2)), {
    names: [name],
  });

function arithmetic(
  name: string,
  description: string,
  others: Signature[] = [],
  kinds: readonly string[] = NUMBER_KINDS,
) {
  const numbers = kinds.map((kind): Signature => [
    `${kind}, ${kind} -> ${kind}`,
    `($1${kind === "integer" ? "::int8" : ""} ${name} $2)`,
  ]);
  const { make, ...definition } = native(`a ${name} b`, description, [...numbers, ...others], { names: [name] });
  return {
    ...definition,
    make(use: Use) {
      const isMixed =
        use.args.some(({ type }) => type.kind === "float") &&
        use.args.some((arg) => arg.type.kind !== "float" && !isLoose(arg));
      return make(isMixed ? { ...use, args: use.args.map((arg) => coerced(arg, { kind: "double" }) ?? arg) } : use);
    },
  };
}

const either = (one: string, other: string, result: string, sign: string): Signature[] => [
  [`${one}, ${other} -> ${result}`, `($1 ${sign} $2)`],
  [`${other}, ${one} -> ${result}`, `($1 ${sign} $2)`],
];

function isAmong(use: Use): Term {
  const [value, given] = counted(use, 2);
  const [array, item] = withItem(use, given, value);
  return call("($1 = ANY($2))", BOOLEAN, item, array);
}

function isIn(use: Use): Term {
  if (use.args.length === 1) return constant(false, BOOLEAN);
  const [value, ...items] = operands(use, 2, Infinity) as [Term, ...Term[]];
  const values = items.flatMap((item) => (item.kind === "value" ? [item.value] : []));
  // One bound value, however long the list.
  if (values.length === items.length && value.type.kind !== "array")
    return call("($1 = ANY($2))", BOOLEAN, value, constant(values, arrayOf(value.type)));
  return call(`($1 IN (${placesOf(items, 1).join(", ")}))`, BOOLEAN, value, ...items);
}

function ofOneType(use: Use): Term {
  const args = met(counted(use, 1, Infinity), use.name, use.at, "values");
  const [template, type] = [`${use.name}(${placesOf(args).join(", ")})`, args[0]?.type ?? STRING];
  return use.name === "coalesce" ? branching("coalesce", template, type, ...args) : call(template, type, ...args);
}

const isNull = (value: Term) => call("($1 IS NULL)", BOOLEAN, definite(value));

function tryCast(use: Use): Term {
  const [value, name] = counted(use, 2);
  const type = typeAt(fixedText(use, name, "type"), name.at);
  if (type.kind === "array" || type.kind === "struct" || type.kind === "embedding")
    refuse("try_cast takes a plain type. For this one, use cast_as.", name.at);
  const given = definite(value);
  if (given.type.kind !== "json" && !isText(given.type))
    refuse(`try_cast reads text or JSON, and this is ${described(given)}. Use a cast.`, given.at);
  const text = given.type.kind === "json" ? call("($1 #>> '{}')", STRING, given) : cast(given, STRING);
  // Through a subquery, or the planner would try the cast of a fixed value before the test.
  const attempt = `SELECT given::${type.kind === "timestamp" ? "timestamptz::" : ""}${storedAs(type)} FROM unnest(ARRAY[$1]) given`;
  return call(`(${attempt} WHERE pg_input_is_valid(given, '${storedAs(type)}'))`, type, text);
}

const minus = arithmetic("-", "Difference of numbers or times. With one operand, the negative.", [
  ["date, date -> integer", "($1 - $2)"],
  ["date, integer -> date", "($1 - $2::int)"],
  ["timestamp, interval -> timestamp", "($1 - $2)"],
  ["timestamp, timestamp -> interval", "($1 - $2)"],
  ["interval, interval -> interval", "($1 - $2)"],
  ...[...NUMBER_KINDS, "interval"].map((kind): Signature => [`${kind} -> ${kind}`, "(- $1)"]),
]);

export const OPERATORS: Definition[] = [
  comparison("=", "Equal"),
  comparison("<>", "Not equal; also !="),
  comparison("<", "Less"),
  comparison("<=", "Less or equal"),
  comparison(">", "Greater"),
  comparison(">=", "Greater or equal"),
  comparison("is_distinct_from", "Not equal, where null is a value like any other", "IS DISTINCT FROM"),
  define(
    "a BETWEEN b AND c",
    "With both ends",
    (use) => call("($1 BETWEEN $2 AND $3)", BOOLEAN, ...operands(ranked(use), 3)),
    {
      names: ["between"],
    },
  ),
  define("a IN (b, c)", "Among the values, or those of a subquery", isIn, { names: ["in"] }),
  define("a = ANY(array)", "Among the items", isAmong, {
    names: ["any"],
  }),
  define("a AND b", "Both", (use) => allOf(conditions(use, 1, Infinity)), { names: ["and"] }),
  define(
    "a OR b",
    "Either",
    (use) => branching("or", `(${placesOf(use.args).join(" OR ")})`, BOOLEAN, ...conditions(use, 1, Infinity)),
    { names: ["or"] },
  ),
  define("NOT a", "The opposite", (use) => call("(NOT $1)", BOOLEAN, ...conditions(use, 1)), { names: ["not"] }),
  define("a IS NULL", "Has no value", (use) => isNull(counted(use, 1)[0]), { names: ["is_null"] }),
  define("a IS TRUE", "True, and not null", (use) => call("($1 IS TRUE)", BOOLEAN, ...conditions(use, 1)), {
    names: ["is_true"],
  }),
  define("a IS FALSE", "False, and not null", (use) => call("($1 IS FALSE)", BOOLEAN, ...conditions(use, 1)), {
    names: ["is_false"],
  }),
  arithmetic("+", "Sum of numbers, or of a time and an interval", [
    ["date, integer -> date", "($1 + $2::int)"],
    ["interval, interval -> interval", "($1 + $2)"],
    ...either("timestamp", "interval", "timestamp", "+"),
  ]),
  minus,
  arithmetic("*", "Product of numbers, or of an interval and a number", either("interval", "double", "interval", "*")),
  arithmetic("/", "Quotient. That of two integers is rounded towards zero.", [
    ["interval, double -> interval", "($1 / $2)"],
  ]),
  {
    ...arithmetic("%", "Remainder of integers or decimals; also mod(a, b)", [], ["integer", "decimal"]),
    names: ["%", "mod"],
  },
  define("coalesce(a, b, …)", "The first that is not null", ofOneType),
  define("nullif(a, b)", "Null where a equals b, or else a", (use) => {
    const args = operands(use, 2);
    return call("nullif($1, $2)", args[0]?.type ?? STRING, ...args);
  }),
  define("greatest(a, b, …)", "The largest that is not null", ofOneType),
  define("least(a, b, …)", "The smallest that is not null", ofOneType),
  define("cast_as(value, 'type')", "A cast to a type that SQL cannot spell, such as a struct", (use) => {
    const [value, name] = counted(use, 2);
    return cast(value, typeAt(fixedText(use, name, "type"), name.at), use.at);
  }),
  define("try_cast(text, 'type')", "A cast of text or JSON that gives null where it fails", tryCast),
];
