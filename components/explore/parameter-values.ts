import type { Checked } from "@/lib/plan/results";
import { cellText, isNumeric } from "@/lib/plan/text";
import { type Value, valueSchema } from "@/lib/plan/types";
import { fieldOf } from "@/lib/tabular/table";

/** What is typed for each parameter. */
export type Texts = Record<string, string>;
export type Parameter = Checked["parameters"][number];

export const textsOf = (values: Record<string, Value | undefined>): Texts =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, cellText(value)]));

export const textOf = (texts: Texts, name: string) => fieldOf(texts, name) ?? "";

/** Nothing is a null. What does not spell a value of its type stays text, and the server says what is wrong with it. */
export function valueOfText(text: string, type: string): Value {
  if (text === "") return null;
  if (isNumeric(type)) return String(Number(text)) === text.trim() ? Number(text) : text;
  if (!/^(?:boolean|array|struct|embedding)/.test(type)) return text;
  try {
    return valueSchema.parse(JSON.parse(text));
  } catch {
    return text;
  }
}

export const valuesOf = (parameters: Parameter[], texts: Texts) =>
  Object.fromEntries(parameters.map(({ name, type }) => [name, valueOfText(textOf(texts, name), type)]));

const SPELLINGS: Record<string, string> = {
  timestamp: "7d or 2026-03-01T09:00Z",
  date: "2026-03-01",
  interval: "90 minutes",
  boolean: "true or false",
  severity: "info, warn or error",
  "array<severity>": '["warn", "error"]',
};

export const spellingOf = (type: string) =>
  SPELLINGS[type] ?? (type.startsWith("array") ? (isNumeric(type.slice(6, -1)) ? "[1, 2]" : '["a", "b"]') : undefined);
