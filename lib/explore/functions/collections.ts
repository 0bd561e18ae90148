import { refuse, refuseName } from "@/lib/plan/mistake";
import { arrayOf, isNumber, isText, plain } from "@/lib/plan/types";
import { asJson, struct } from "../check/cast";
import { definite, described, isLoose, loose, met } from "../check/coerce";
import { fromItem, fromJson, storedAs, toItem } from "../compile/storage";
import type { Field } from "../planner/relation";
import { call, constant, type Term, term } from "../planner/term";
import {
  argument,
  ask,
  counted,
  define,
  type Definition,
  fixedText,
  INTEGER,
  JSON_TYPE,
  native,
  STRING,
  type Use,
} from "./define";
import { isAmong } from "./operators";

export function fieldOf(whole: Term, name: string, at?: number): Term {
  const key = constant(name, STRING);
  if (whole.type.kind === "json") return call("($1 -> $2)", JSON_TYPE, whole, key);
  if (whole.type.kind !== "struct") refuse(`Only a struct or JSON has fields, and this is ${described(whole)}.`, at);
  const { fields } = whole.type;
  const { type } =
    fields.find((field) => field.name === name) ??
    refuseName(
      "field",
      name,
      fields.map(({ name }) => name),
      at,
    );
  return call(fromJson(type, "$1 -> $2", "$1 ->> $2"), type, whole, key);
}

export const fieldsOf = (whole: Term): Field[] =>
  whole.type.kind === "struct" ? whole.type.fields.map(({ name }) => ({ name, term: fieldOf(whole, name) })) : [];

/** JSON that is no array has no items. */
function asArray(given: Term): Term & { type: { kind: "array" } } {
  const array = definite(given);
  const items = "ARRAY(SELECT jsonb_array_elements(whole) FROM coalesce($1) whole WHERE jsonb_typeof(whole) = 'array')";
  const { type } = array;
  if (type.kind === "json") return asArray(call(items, arrayOf(type), array));
  return type.kind === "array"
    ? { ...array, type }
    : refuse(`This needs an array, and is given ${described(array)}.`, given.at);
}

export function exploded(given: Term): Term {
  const array = asArray(given);
  return term({ kind: "explode" }, array.type.item, [array]);
}

/** A key or a place in JSON, or the field of a struct. */
function partOf(use: Use): Term {
  const [whole, part] = counted(use, 2);
  if (whole.type.kind === "struct") return fieldOf(definite(whole), fixedText(use, part, "name"), part.at);
  const json = argument(use, whole, JSON_TYPE, "left side");
  return isNumber(part.type)
    ? call("($1 -> $2::int)", JSON_TYPE, json, argument(use, part, INTEGER, "place"))
    : call("($1 -> $2)", JSON_TYPE, json, argument(use, part, STRING, "key"));
}

function textOfPart(use: Use): Term {
  const [whole, part] = counted(use, 2);
  if (whole.type.kind === "struct") partOf(use);
  const json = whole.type.kind === "struct" ? definite(whole) : argument(use, whole, JSON_TYPE, "left side");
  return isNumber(part.type)
    ? call("($1 ->> $2::int)", STRING, json, argument(use, part, INTEGER, "place"))
    : call("($1 ->> $2)", STRING, json, argument(use, part, STRING, "key"));
}

function itemOf(use: Use): Term {
  const [whole, place] = counted(use, 2);
  if (whole.type.kind === "struct" || whole.type.kind === "json") return partOf(use);
  const array = asArray(whole);
  return call(
    fromItem(array.type.item, "($1)[$2::int]"),
    array.type.item,
    array,
    argument(use, place, INTEGER, "place"),
  );
}

function arrayFrom(use: Use): Term {
  if (use.args.length === 0) return loose([]);
  const items = met(use.args, "ARRAY", use.at, "values");
  const type = arrayOf(items[0]?.type ?? STRING);
  const values = items.flatMap((item) => (item.kind === "value" ? [item.value] : []));
  if (values.length === items.length) return use.args.every(isLoose) ? loose(values) : constant(values, type);
  return call(
    `ARRAY[${items.map((item, index) => toItem(item.type, `$${index + 1}`)).join(", ")}]::${storedAs(type)}`,
    type,
    ...items,
  );
}

function structFrom({ args, named, at }: Use): Term {
  const fields = [
    ...args.map((arg) => [arg.written ?? refuse("Name this field: struct(name => value).", arg.at), arg] as const),
    ...named,
  ];
  if (fields.length === 0 || new Set(fields.map(([name]) => name)).size < fields.length)
    refuse("A struct needs fields of different names.", at);
  return struct(fields.map(([name, value]) => [name, definite(value)]));
}

function series(use: Use): Term {
  const [start, end, step] = counted(use, 2, 3);
  const type = isNumber(start.type) || isNumber(end.type) ? INTEGER : plain("timestamp");
  const by = step
    ? argument(use, step, type === INTEGER ? INTEGER : plain("interval"), "step")
    : type === INTEGER
      ? constant(1, INTEGER)
      : refuse("A series of times needs a step, such as interval '1 hour'.", use.at);
  const ends = [argument(use, start, type, "start"), argument(use, end, type, "end")];
  return exploded(
    call(`ARRAY(SELECT generate_series($1::${storedAs(type)}, $2::${storedAs(type)}, $3))`, arrayOf(type), ...ends, by),
  );
}

export const COLLECTIONS: Definition[] = [
  define("ARRAY[a, b]", "An array", arrayFrom, { names: ["array"] }),
  define("array[place]", "An item, counted from 1; null past the end", itemOf, { names: ["item"] }),
  define("struct(a, name => b)", "A struct, of columns and named values", structFrom, { options: "any" }),
  define(
    "(struct).name",
    "A field",
    (use) => {
      const [whole, name] = counted(use, 2);
      return fieldOf(definite(whole), fixedText(use, name, "name"), use.at);
    },
    { names: ["field"] },
  ),
  define("json -> 'key'", "A key's value, or an item counted from 0, as JSON", partOf, { names: ["->"] }),
  define("json ->> 'key'", "The same as text", textOfPart, { names: ["->>"] }),
  native("json ? 'key'", "Has the key", [["json, string -> boolean", "jsonb_exists($1, $2)"]], { names: ["?"] }),
  native("json @> json", "Holds all of the other", [["json, json -> boolean", "($1 @> $2)"]], { names: ["@>"] }),
  native("json_typeof(json)", "object, array, string, number, boolean or null", ["json -> string"], {
    names: ["jsonb_typeof", "json_typeof"],
  }),
  native("json_text(json)", "As text, but a string without its quotes", [["json -> string", "($1 #>> '{}')"]]),
  native("json_keys(json)", "The keys of an object", [
    [
      "json -> array<string>",
      "ARRAY(SELECT jsonb_object_keys(whole) FROM coalesce($1) whole WHERE jsonb_typeof(whole) = 'object')",
    ],
  ]),
  define("to_json(value)", "Any value as JSON", (use) => asJson(definite(counted(use, 1)[0])), {
    names: ["to_json", "to_jsonb"],
  }),
  define("jq(json, 'program')", "An array of all that the program puts out", (use) => {
    const [given, program] = counted(use, 2);
    const json = isText(given.type) ? argument(use, given, JSON_TYPE, "input") : asJson(definite(given));
    const text = fixedText(use, program, "program") || ".";
    use.checking.programs.push({ text, at: program.at });
    return ask({ by: "thread", name: "jq", option: text }, arrayOf(JSON_TYPE), json);
  }),
  define("cardinality(array)", "How many items", (use) =>
    call("cardinality($1)", INTEGER, asArray(counted(use, 1)[0])),
  ),
  define("array_contains(array, value)", "Has the item", (use) => {
    const [array, value] = counted(use, 2);
    return isAmong(use, value, array);
  }),
  define("array_to_string(array, separator)", "Its items as one text", (use) => {
    const [array, separator] = counted(use, 2);
    return call("array_to_string($1, $2)", STRING, asArray(array), argument(use, separator, STRING, "separator"));
  }),
  define(
    "unnest(array)",
    "A row for each item, of JSON too. In FROM, any function that gives an array does this.",
    (use) => exploded(counted(use, 1)[0]),
    { kind: "set", names: ["unnest", "explode", "jsonb_array_elements"] },
  ),
  define("generate_series(start, end, step?)", "A row for each integer or time", series, { kind: "set" }),
];
