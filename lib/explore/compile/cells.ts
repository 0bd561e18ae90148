// Values on their way into and out of PostgreSQL.
import { z } from "zod";
import { isRecord } from "@/lib/formats/fields";
import { type DataType, isText, type Value, valueSchema } from "@/lib/plan/types";
import { conform } from "@/lib/tabular/conform";
import { fieldOf } from "@/lib/tabular/table";
import { storableJson } from "@/lib/text";

/** What is bound for a value of a type. */
export function boundValue(value: Value, type: DataType): string | null | (string | null)[] {
  if (value === null) return null;
  if (type.kind !== "array" || !Array.isArray(value))
    return typeof value === "object" || type.kind === "json" ? storableJson(value) : String(value);
  return value.map((item) =>
    item === null || type.item.kind !== "array" ? (boundValue(item, type.item) as string | null) : storableJson(item),
  );
}

/** The template for a cell that `valueOfCell` will read. */
export const cellTemplate = ({ kind }: DataType) => (kind === "array" ? "to_jsonb($1)" : "$1");

/** A number that a double cannot hold stays text. */
const exactly = (_: string, value: unknown, context?: { source?: string }) =>
  typeof value === "number" && Number.isInteger(value) && !Number.isSafeInteger(value)
    ? (context?.source ?? value)
    : value;

const TIMESTAMP = /^(\d{4}-\d\d-\d\d)[ T](\d\d:\d\d:\d\d)(?:\.(\d{1,3})\d*)?Z?$/;

function valueOf(given: unknown, type: DataType): Value {
  if (given === null || given === undefined) return null;
  if (type.kind === "array" && Array.isArray(given)) return given.map((item) => valueOf(item, type.item));
  if (type.kind === "struct" && isRecord(given))
    return Object.fromEntries(type.fields.map(({ name, type }) => [name, valueOf(fieldOf(given, name), type)]));
  if (typeof given === "string") {
    if (type.kind === "embedding") return z.array(z.number()).parse(JSON.parse(given));
    if (isText(type) || type.kind === "date") return given;
    const [, day, time, fraction = ""] = (type.kind === "timestamp" && TIMESTAMP.exec(given)) || [];
    if (day) return `${day}T${time}.${fraction.padEnd(3, "0")}Z`;
  }
  const result = conform(given, type);
  // Such as a time that is infinite.
  return "value" in result ? result.value : valueSchema.parse(given);
}

export function valueOfCell(cell: string | null | undefined, type: DataType): Value {
  const isJson = type.kind === "array" || type.kind === "struct" || type.kind === "json";
  return valueOf(cell && isJson ? JSON.parse(cell, exactly) : cell, type);
}

/** For a reader, who wants a number, though a quotient has more digits than a double holds. */
export function rounded(value: Value, { kind }: DataType): Value {
  const isNear = kind === "decimal" && typeof value === "string" && Math.abs(Number(value)) < Number.MAX_SAFE_INTEGER;
  return isNear ? Number(value) : value;
}
