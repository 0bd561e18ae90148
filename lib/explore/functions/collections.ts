import { refuse, refuseName } from "@/lib/plan/mistake";
import { arrayOf, isNumber } from "@/lib/plan/types";
import { struct } from "../check/cast";
import { definite, described } from "../check/coerce";
import { fromItem, fromJson } from "../compile/storage";
import type { Field } from "../planner/relation";
import { call, constant, type Term, term } from "../planner/term";
import { argument, counted, define, type Definition, fixedText, INTEGER, JSON_TYPE, STRING, type Use } from "./define";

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
export function asArray(given: Term): Term & { type: { kind: "array" } } {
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
export function partOf(use: Use): Term {
  const [whole, part] = counted(use, 2);
  if (whole.type.kind === "struct") return fieldOf(definite(whole), fixedText(use, part, "name"), part.at);
  const json = argument(use, whole, JSON_TYPE, "left side");
  return isNumber(part.type)
    ? call("($1 -> $2::int)", JSON_TYPE, json, argument(use, part, INTEGER, "place"))
    : call("($1 -> $2)", JSON_TYPE, json, argument(use, part, STRING, "key"));
}

export function textOfPart(use: Use): Term {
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

function structFrom({ args, named, at }: Use): Term {
  const fields = [
    ...args.map((arg) => [arg.written ?? refuse("Name this field: struct(name => value).", arg.at), arg] as const),
    ...named,
  ];
  if (fields.length === 0 || new Set(fields.map(([name]) => name)).size < fields.length)
    refuse("A struct needs fields of different names.", at);
  return struct(fields.map(([name, value]) => [name, definite(value)]));
}

export const COLLECTIONS: Definition[] = [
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
];
