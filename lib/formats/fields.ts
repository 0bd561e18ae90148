import { z } from "zod";
import { LIMITS } from "@/lib/limits";
import { shorten, storable } from "@/lib/text";
import { levelOf } from "./level";

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

const scalar = z.union([z.string(), z.number(), z.boolean()], { error: "must be text" }).transform(String);

// eslint-disable-next-line no-control-regex -- a colour code begins with the escape character
const COLOUR_CODE = /\u001B\[[\d;:]*[mK]/g;

export const cleanText = (text: string) => storable(text).replace(COLOUR_CODE, "");

export const cleanName = (text: string) => shorten(cleanText(text).trim(), LIMITS.nameCharacters);

/** A value of any kind as text to show. */
export function valueText(value: unknown, most: number = LIMITS.valueCharacters, indent?: number): string {
  try {
    return shorten(cleanText(typeof value === "string" ? value : (JSON.stringify(value, null, indent) ?? "")), most);
  } catch {
    return "(nested too deeply)";
  }
}

export const nameField = scalar.transform(cleanName);
export const messageField = scalar.transform((text) => shorten(cleanText(text), LIMITS.messageCharacters));

/** Never cut, since two ids that differ at the end would become one. */
export const idField = z
  .union([z.string(), z.int()], { error: ({ input }) => (input === undefined ? "is missing" : "must be text") })
  .transform((id) => storable(String(id)))
  .pipe(z.string().max(LIMITS.idCharacters, `must have at most ${LIMITS.idCharacters} characters`));

/** Zeros stand for "not in a trace". */
export const traceIdField = idField.transform((id) => (/[^0-]/.test(id) ? id : undefined));

/** A field that may be missing, null or empty. */
export function optional<Schema extends z.ZodType>(schema: Schema) {
  return z.preprocess((value) => (value === null || value === "" ? undefined : value), schema.optional());
}

/** A field that is blanked when it is wrong, so that the rest of the event is kept. */
export function lenient<Schema extends z.ZodType>(schema: Schema) {
  return optional(schema).catch(undefined);
}

export const lineField = lenient(z.coerce.number().int().positive());

/** A report of an error is an error unless it says otherwise. */
export const levelField = lenient(nameField).transform((name) => levelOf(name ?? "") ?? "error");
