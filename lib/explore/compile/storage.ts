// How each type is kept in PostgreSQL, as pieces of templates.
import { type DataType, isText } from "@/lib/plan/types";

const STORED_AS = {
  integer: "int8",
  decimal: "numeric",
  float: "float4",
  double: "float8",
  boolean: "bool",
  date: "date",
  timestamp: "timestamp",
  interval: "interval",
  json: "jsonb",
  struct: "jsonb",
  embedding: "vector",
} as const;

export function storedAs(type: DataType): string {
  if (type.kind === "array") return `${type.item.kind === "array" ? "jsonb" : storedAs(type.item)}[]`;
  if ("choices" in type && type.choices) return type.choices.enumName;
  return isText(type) ? "text" : STORED_AS[type.kind as keyof typeof STORED_AS];
}

/** A value of a type, from jsonb. @param text The same as text, where there is a quicker way to it. */
export function fromJson(type: DataType, json: string, text = `${json} #>> '{}'`): string {
  if (type.kind === "json" || type.kind === "struct") return `nullif(${json}, 'null')`;
  if (type.kind !== "array") return `(${text})::${storedAs(type)}`;
  const item = type.item.kind === "array" ? "nullif(item, 'null')" : fromJson(type.item, "item");
  return `(SELECT ARRAY(SELECT ${item} FROM jsonb_array_elements(whole) item) FROM nullif(${json}, 'null') whole WHERE whole IS NOT NULL)`;
}

// PostgreSQL has no arrays of arrays, so the inner ones are jsonb.
export const toItem = (type: DataType, value: string) => (type.kind === "array" ? `to_jsonb(${value})` : value);
export const fromItem = (type: DataType, item: string) => (type.kind === "array" ? fromJson(type, item) : item);
