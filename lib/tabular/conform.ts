import { LIMITS } from "@/lib/limits";
import { type Column, type DataType, isText, type Value } from "@/lib/plan/types";
import { plural, storable } from "@/lib/text";
import { readInterval } from "./interval";
import { exactly, fitsInteger, notFinite, Numeral, plainDigits, shortestFloat } from "./numbers";
import { fieldOf, isRecord } from "./table";
import { isCanonical, isoOf, timeOf } from "./times";

/** A fault goes on from the value's name: "is not an integer". */
export type Conformed = { value: Value } | { fault: string };

const or = (value: Value | undefined, fault: string): Conformed => (value === undefined ? { fault } : { value });

function textOf(value: unknown): string | undefined {
  if (value instanceof Numeral) return value.text;
  if (value instanceof Date) return isoOf(value.getTime());
  return ["string", "number", "bigint", "boolean"].includes(typeof value) ? String(value) : undefined;
}

function asInteger(value: unknown, text: string): Conformed {
  if (/^-?[1-9]\d{0,14}$/.test(text)) return { value: Number(text) };
  const digits = plainDigits(text);
  if (digits === undefined || digits.includes(".")) return { fault: "is not an integer" };
  if (!fitsInteger(digits)) return { fault: "is too large for an integer; use decimal" };
  if (typeof value === "number" && !Number.isSafeInteger(value))
    return { fault: "is past 2^53, where a JSON number loses digits; write it in quotes" };
  return { value: exactly(digits) };
}

function asNumber(text: string, kind: "decimal" | "float" | "double"): Conformed {
  const digits = plainDigits(text);
  if (digits === undefined) return or(notFinite(text), "is not a number");
  if (kind === "decimal") return { value: exactly(digits) };
  const number = kind === "float" ? shortestFloat(Number(digits)) : Number(digits);
  return Number.isFinite(number) ? { value: number || 0 } : { fault: `is too large for a ${kind}` };
}

function asTime(text: string, kind: "date" | "timestamp"): Conformed {
  const advice = `write it as 2026-03-01${kind === "date" ? "" : "T10:00:00Z"}`;
  const time = timeOf(text);
  if (time === "ambiguous") return { fault: `could have the day or the month first; ${advice}` };
  // Spelling a time costs more than reading it.
  if (!Number.isNaN(time) && isCanonical(text) && text.endsWith("Z") === (kind === "timestamp")) return { value: text };
  const iso = isoOf(time);
  if (!iso || kind === "timestamp") return or(iso, `is not a ${kind}; ${advice}`);
  return or(iso.endsWith("T00:00:00.000Z") ? iso.slice(0, 10) : undefined, "has a time of day, which a date has not");
}

function asJson(value: unknown, depth: number): Conformed {
  if (value === null || value === undefined) return { value: null };
  if (typeof value === "boolean" || (typeof value === "number" && Number.isFinite(value)))
    return { value: value === 0 ? 0 : value };
  if (depth > LIMITS.nesting) return { fault: `is nested more than ${LIMITS.nesting} levels deep` };
  if (Array.isArray(value) || isRecord(value)) {
    const entries: [string, Value][] = [];
    for (const [key, each] of Object.entries(value)) {
      const inner = asJson(each, depth + 1);
      if ("fault" in inner) return inner;
      entries.push([storable(key), inner.value]);
    }
    return { value: Array.isArray(value) ? entries.map(([, each]) => each) : Object.fromEntries(entries) };
  }
  const text = textOf(value);
  const isNumber = value instanceof Numeral || typeof value === "bigint";
  return or(isNumber && String(Number(text)) === text ? Number(text) : text && storable(text), "is not JSON");
}

function asArray(value: unknown, type: DataType): Conformed {
  if (!Array.isArray(value)) return { fault: "is not an array" };
  const items: Value[] = [];
  for (const each of value) {
    const item = conform(each, type);
    if ("fault" in item) return { fault: `has an item that ${item.fault}` };
    items.push(item.value);
  }
  return { value: items };
}

function asStruct(value: unknown, fields: Column[]): Conformed {
  if (!isRecord(value)) return { fault: "is not an object" };
  const stray = Object.keys(value).find((key) => value[key] !== null && !fields.some(({ name }) => name === key));
  if (stray !== undefined) return { fault: `has a field ${JSON.stringify(stray)} that its type has not` };
  const entries: [string, Value][] = [];
  for (const { name, type } of fields) {
    const field = conform(fieldOf(value, name), type);
    if ("fault" in field) return { fault: `has a field ${JSON.stringify(name)} that ${field.fault}` };
    entries.push([name, field.value]);
  }
  return { value: Object.fromEntries(entries) };
}

function asEmbedding(value: unknown, size: number): Conformed {
  const list = asArray(value, { kind: "float" });
  const fits =
    "value" in list &&
    Array.isArray(list.value) &&
    list.value.length === size &&
    list.value.every((each) => typeof each === "number");
  return fits ? list : { fault: `is not an array of ${plural(size, "finite number")}` };
}

/** The one spelling that a value has in a type. Text serves for any plain type, and null for any type. */
export function conform(value: unknown, type: DataType): Conformed {
  if (value === null || value === undefined) return { value: null };
  if (type.kind === "array") return asArray(value, type.item);
  if (type.kind === "struct") return asStruct(value, type.fields);
  if (type.kind === "embedding") return asEmbedding(value, type.size);
  if (type.kind === "json") return asJson(value, 0);
  const whole = textOf(value);
  if (type.choices && !type.choices.values.includes(whole ?? ""))
    return { fault: `is not one of ${type.choices.values.join(", ")}` };
  if (isText(type)) return or(whole && storable(whole), "is not text");
  const text = whole?.trim() ?? "";
  switch (type.kind) {
    case "integer":
      return asInteger(value, text);
    case "decimal":
    case "float":
    case "double":
      return asNumber(text, type.kind);
    case "date":
    case "timestamp":
      return asTime(text, type.kind);
    case "interval":
      return or(readInterval(text), "is not an interval; write it as PT1H30M or 90 minutes");
    default:
      if (/^(?:true|t|yes|y|on|1)$/i.test(text)) return { value: true };
      return /^(?:false|f|no|n|off|0)$/i.test(text) ? { value: false } : { fault: "is not true or false" };
  }
}
