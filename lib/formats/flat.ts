import { z } from "zod";
import { parseInput } from "@/lib/errors";
import type { Report } from "./event";
import { cleanName, cleanText, idField, levelField, messageField, nameField, optional } from "./fields";
import { parseStack } from "./stacks/parse";
import { timestampField } from "./time/field";

const stackField = z
  .union([z.string(), z.array(z.string()).transform((lines) => lines.join("\n"))], {
    error: "must be text or a list of lines",
  })
  .transform((text) => cleanText(text).replace(/\r\n?/g, "\n"));

const FIELDS = {
  error_id: optional(idField),
  error_type: z.string().transform(cleanName).refine(Boolean, "is empty"),
  error_message: messageField.nullish(),
  stack_trace: stackField.nullish(),
  timestamp: optional(timestampField),
  severity: levelField,
  plugin_id: optional(nameField),
  service: optional(nameField),
};
const recordSchema = z
  .object(FIELDS)
  .refine(
    (record) => record.error_message !== undefined || record.stack_trace !== undefined,
    "has neither error_message nor stack_trace",
  );

const lettersOf = (key: string) => key.toLowerCase().replace(/[^a-z]/g, "");
const FIELD_BY_LETTERS = new Map(Object.keys(FIELDS).map((field) => [lettersOf(field), field]));

/** `errorType` and `Error Type` are `error_type`. */
function withUsualKeys(record: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(record).map(([key, value]) => [FIELD_BY_LETTERS.get(lettersOf(key)) ?? key, value]),
  );
}

export function looksLikeFlatRecord(record: Record<string, unknown>): boolean {
  // Not `stack_trace`: by its letters that is also the `stacktrace` of a Sentry event.
  return Object.keys(record).some((key) => key === "stack_trace" || /^error(id|type|message)$/.test(lettersOf(key)));
}

export function readFlatRecord(input: Record<string, unknown>): Report {
  const record = parseInput(recordSchema, withUsualKeys(input));
  const errorType = record.error_type;
  const message = record.error_message ?? "";
  const stack = parseStack(record.stack_trace ?? "");
  const [raised, ...causes] = stack?.exceptions ?? [];
  return {
    id: record.error_id,
    timestamp: record.timestamp,
    level: record.severity,
    service: record.service ?? record.plugin_id,
    platform: stack?.platform,
    tags: {},
    errorType,
    message,
    exceptions: raised ? [{ ...raised, type: errorType, message }, ...causes] : [],
    stackText: record.stack_trace || undefined,
  };
}
