import { refuse } from "@/lib/plan/mistake";
import { arrayOf, type DataType, isNumber, plain } from "@/lib/plan/types";
import { asJson } from "../check/cast";
import { definite, described, expected, isLoose, loose, met } from "../check/coerce";
import { storedAs, toItem } from "../compile/storage";
import { call, constant, type Term } from "../planner/term";
import { asArray, exploded } from "./collections";
import {
  argument,
  BOOLEAN,
  counted,
  define,
  type Definition,
  fixedCount,
  INTEGER,
  JSON_TYPE,
  STRING,
  type Use,
} from "./define";

function arrayFrom(use: Use): Term {
  if (use.args.length === 0) return loose([]);
  const items = met(use.args, "ARRAY", use.at, "values");
  const type = arrayOf(items[0]?.type ?? STRING);
  const values = items.flatMap((item) => (item.kind === "value" ? [item.value] : []));
  if (values.length === items.length) return use.args.every(isLoose) ? loose(values) : constant(values, type);
  const listed = items.map((item, index) => toItem(item.type, `$${index + 1}`));
  return call(`ARRAY[${listed.join(", ")}]::${storedAs(type)}`, type, ...items);
}

/** An array and a value, with the items of the one in the type of the other. */
export function withItem(use: Use, array: Term, value: Term): [array: Term, item: Term] {
  const list = isLoose(array)
    ? expected(array, arrayOf(isLoose(value) && array.type.kind === "array" ? array.type.item : value.type), "The list")
    : definite(array);
  if (list.type.kind !== "array" || list.type.item.kind === "array")
    refuse(`${use.name} needs an array of plain values, and this is ${described(list)}.`, list.at);
  const [item = value] = met([value, call("NULL", list.type.item)], use.name, use.at, "operands");
  // Without the cast, ANY would take an array that a subquery makes for that subquery's rows.
  const type = arrayOf(item.type);
  return [call(`$1::${storedAs(type)}`, type, expected(list, type, "The list")), item];
}

const ofItem = (usage: string, description: string, template: string, type?: DataType) =>
  define(usage, description, (use) => {
    const [given, value] = counted(use, 2);
    const [array, item] = withItem(use, given, value);
    return call(template, type ?? array.type, array, item);
  });

function ofTwo(operator: string, description: string, takesJson: boolean): Definition {
  function make(use: Use): Term {
    const sides = counted(use, 2);
    const isJson = takesJson && sides.some(({ type }) => type.kind === "json");
    const args = isJson
      ? sides.map((side) => argument(use, side, JSON_TYPE, "operand"))
      : met(sides, operator, use.at, "operands").map((side) => asArray(side));
    return call(`($1 ${operator} $2)`, BOOLEAN, ...args);
  }
  return define(`a ${operator} b`, description, make, { names: [operator] });
}

function series(use: Use): Term {
  const [start, end, step] = counted(use, 2, 3);
  const isOfTimes = !isNumber(start.type) && !isNumber(end.type);
  const [type, stepType] = isOfTimes ? [plain("timestamp"), plain("interval")] : [INTEGER, INTEGER];
  if (isOfTimes && !step) refuse("A series of times needs a step, such as interval '1 hour'.", use.at);
  const by = argument(use, step ?? constant(1, INTEGER), stepType, "step");
  const template = `ARRAY(SELECT generate_series($1::${storedAs(type)}, $2::${storedAs(type)}, $3))`;
  return exploded(
    call(template, arrayOf(type), argument(use, start, type, "start"), argument(use, end, type, "end"), by),
  );
}

function slice(use: Use): Term {
  const [given, ...ends] = counted(use, 3);
  const array = asArray(given);
  return call("($1)[$2::int:$3::int]", array.type, array, ...ends.map((end) => argument(use, end, INTEGER, "place")));
}

function itemCount(use: Use): Term {
  const [given] = counted(use, 1);
  if (use.name === "cardinality" && given.type.kind !== "json") return call("cardinality($1)", INTEGER, asArray(given));
  const template = "jsonb_array_length(CASE WHEN jsonb_typeof($1) <> 'array' THEN '[]' ELSE $1 END)";
  return call(
    template,
    INTEGER,
    given.type.kind === "array" ? asJson(given) : argument(use, given, JSON_TYPE, "argument"),
  );
}

function length(use: Use): Term {
  const [array, dimension] = counted(use, 2);
  fixedCount(use, dimension, "dimension", 1, 1);
  return call("array_length($1, 1)", INTEGER, asArray(array));
}

export const ARRAYS: Definition[] = [
  define("ARRAY[a, b]", "An array; also '{a,b}'", arrayFrom, { names: ["array"] }),
  define("array[from:to]", "The items from one place to another", slice, { names: ["slice"] }),
  define("cardinality(array)", "How many items, of JSON too", itemCount, {
    names: ["cardinality", "jsonb_array_length", "json_array_length"],
  }),
  define("array_length(array, 1)", "The same, but null for none", length),
  ofItem("array_contains(array, value)", "Has the item", "($2 = ANY($1))", BOOLEAN),
  ofItem("array_position(array, value)", "Its first place, or null", "array_position($1, $2)", INTEGER),
  ofItem("array_remove(array, value)", "Without such items", "array_remove($1, $2)"),
  ofItem("array_append(array, value)", "With one more", "array_append($1, $2)"),
  ofTwo("@>", "An array or JSON holds all of the other", true),
  ofTwo("<@", "The other way round", true),
  ofTwo("&&", "Two arrays share an item", false),
  define("array_to_string(array, separator)", "Its items as one text", (use) => {
    const [array, separator] = counted(use, 2);
    return call("array_to_string($1, $2)", STRING, asArray(array), argument(use, separator, STRING, "separator"));
  }),
  define("unnest(array)", "A row for each item, of JSON too", (use) => exploded(counted(use, 1)[0]), {
    kind: "set",
    names: ["unnest", "explode"],
  }),
  define("generate_series(start, end, step?)", "A row for each integer or time", series, { kind: "set" }),
];
