import { z } from "zod";
import { LIMITS } from "@/lib/limits";
import { shorten } from "@/lib/text";
import { isRecord, messageField, valueText } from "../fields";
import { lenientObject } from "./notes";

/** "%s", "%(name)s", "%.2f", "{}", "{0}" and "{name}". */
const SLOT = /%%|%(?:\((\w+)\))?[-+#0]?\d{0,3}(?:\.\d{1,3})?[sdifr]|\{(\w*)\}/g;

function fill(template: string, params: unknown): string {
  if (!Array.isArray(params) && !isRecord(params)) return template;
  let [next, length] = [0, 0];
  const filled = template.replace(SLOT, (slot, percentName?: string, braceName?: string) => {
    if (slot === "%%") return "%";
    const key = percentName || braceName || next++;
    if (!Object.hasOwn(params, key) || length > LIMITS.messageCharacters) return slot;
    const text = valueText(Reflect.get(params, key));
    length += text.length;
    return text;
  });
  return shorten(filled, LIMITS.messageCharacters);
}

/** Sentry writes out as JSON whatever stands where text should. */
export const anyMessage = z.union([messageField, z.unknown().transform((value) => valueText(value))]);

const entrySchema = lenientObject("logentry", { formatted: anyMessage, message: anyMessage, params: z.unknown() });

/** Text, or `{message, params, formatted}`: a template, its values, and the two put together. */
export const logEntrySchema = z.unknown().transform((given): { text: string; template?: string } | undefined => {
  if (!isRecord(given) || !("message" in given || "formatted" in given)) return { text: anyMessage.parse(given) };
  const { formatted, message, params } = entrySchema.parse(given);
  const text = formatted ?? (message && fill(message, params));
  return text === undefined ? undefined : { text, template: message === text ? undefined : message };
});
