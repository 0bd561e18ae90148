import { LIMITS } from "@/lib/limits";
import { arrayOf, type DataType, plain } from "@/lib/plan/types";
import { conform } from "../conform";
import { numberKindOf, Numeral } from "../numbers";
import { isRecord } from "../table";

const MOST_DEPTH = 8;
/** Other keys, such as addresses and ids, are data. */
const FIELD_NAME = /^(?!__proto__$)[\p{L}_$@][\p{L}\p{N}_ -]{0,62}$/u;
/** Objects that have less than this share of all the keys, on average, are irregular. */
const LEAST_FILLED = 0.25;

const ISO_SHAPES = { date: /^\d{4}-\d\d-\d\d$/, timestamp: /^\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-]\d\d:\d\d)$/ };

const isNumeric = (value: unknown) => typeof value === "number" || value instanceof Numeral;
const isList = (value: unknown): value is unknown[] => Array.isArray(value);

function structOf(objects: Record<string, unknown>[], depth: number): DataType {
  const entries = objects.flatMap((object) => Object.entries(object));
  const fields = [...Map.groupBy(entries, ([name]) => name)];
  const isRegular =
    fields.length > 0 &&
    fields.length <= LIMITS.columnsPerTable &&
    entries.length >= fields.length * objects.length * LEAST_FILLED &&
    fields.every(([name]) => FIELD_NAME.test(name));
  if (!isRegular) return plain("json");
  const typeOf = (own: [string, unknown][]) =>
    inferType(
      own.map(([, value]) => value),
      depth + 1,
    );
  return { kind: "struct", fields: fields.map(([name, own]) => ({ name, type: typeOf(own) })) };
}

/** The type that holds all these values of JSON. */
export function inferType(given: unknown[], depth = 0): DataType {
  const values = given.filter((value) => value !== null && value !== undefined);
  if (values.length === 0) return plain("string");
  if (values.every((value) => typeof value === "string")) {
    const isAll = (kind: "date" | "timestamp") =>
      values.every((text) => ISO_SHAPES[kind].test(text) && "value" in conform(text, { kind }));
    return plain((["date", "timestamp"] as const).find(isAll) ?? "string");
  }
  if (values.every((value) => typeof value === "boolean")) return plain("boolean");
  if (values.every(isNumeric)) {
    // One that is past 2^53 and kept no digits was written with an exponent.
    const spell = (value: number) => (Math.abs(value) < 2 ** 53 ? String(value) : value.toExponential());
    return plain(numberKindOf(values.map((value) => (value instanceof Numeral ? value.text : spell(value)))));
  }
  if (depth < MOST_DEPTH && values.every(isList)) return arrayOf(inferType(values.flat(), depth + 1));
  if (depth < MOST_DEPTH && values.every(isRecord)) return structOf(values, depth);
  return plain(depth === 0 && !values.some((value) => isList(value) || isRecord(value)) ? "string" : "json");
}
