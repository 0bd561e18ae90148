import { createHash } from "node:crypto";
import { z } from "zod";
import { AppError, messageOf, parseInput } from "@/lib/errors";
import { oneLine } from "@/lib/text";
import { looksLikeAeriProblem, readAeriProblem } from "./aeri";
import type { ErrorEvent, Report } from "./event";
import { idField, isRecord } from "./fields";
import { looksLikeFlatRecord, readFlatRecord } from "./flat";
import { looksLikeSentryEvent, readSentryEvent } from "./sentry";
import { cutStack } from "./stacks/cut";

/** Where a record stands: its file's name without the folder, and its number there, from 1. */
export interface Origin {
  fileName: string;
  position: number;
}

const STRING_OR_NOT_A_NUMBER = /("[^"\\]*(?:\\.[^"\\]*)*"?)|-?Infinity|NaN/g;

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // Python writes these words for numbers that JSON does not have.
    const mended = /NaN|Infinity/.test(text)
      ? text.replace(STRING_OR_NOT_A_NUMBER, (_, quoted?: string) => quoted ?? "null")
      : text;
    if (mended !== text) return parseJson(mended);
    throw new AppError(
      "invalid_input",
      `not valid JSON (${oneLine(messageOf(error)).replace(/ \(line \d+ column \d+\)$/, "")})`,
    );
  }
}

function readReport(record: unknown): Report {
  if (!isRecord(record)) throw new AppError("invalid_input", "not a JSON object");
  // Applications put fields such as `error_type` into their Sentry events too.
  if ("exception" in record && "event_id" in record) return readSentryEvent(record);
  if (looksLikeFlatRecord(record)) return readFlatRecord(record);
  if (looksLikeAeriProblem(record) && !("event_id" in record)) return readAeriProblem(record);
  if (looksLikeSentryEvent(record)) return readSentryEvent(record);
  const fields = Object.keys(record).slice(0, 6).join(", ") || "none";
  throw new AppError(
    "invalid_input",
    `not a Sentry event, an AERI problem or a record with error_type (its fields: ${fields})`,
  );
}

/** The same for a record however its file is indented or encoded, and different for a twin elsewhere. */
function derivedId(record: unknown, { fileName, position }: Origin): string {
  try {
    return createHash("sha256")
      .update(JSON.stringify([fileName, position, record]))
      .digest("hex")
      .slice(0, 32);
  } catch {
    throw new AppError("invalid_input", "nested too deeply");
  }
}

/** One JSON record of any known format as an event. Throws the reason when it is none. */
export function readRecord(raw: string, origin: Origin): ErrorEvent {
  const record = parseJson(raw);
  const report = cutStack(readReport(record));
  if (!report.errorType && !report.message.trim() && report.exceptions.length === 0) {
    throw new AppError("invalid_input", "has no readable exception, message or stack");
  }
  return { ...report, id: report.id || derivedId(record, origin), raw };
}

const anything = (description: string) => z.unknown().optional().describe(description);

/** A bare Sentry event. Only its id is strict; `readSentryEvent` takes what it can from the rest. */
export const webhookEventSchema = z.object({
  event_id: idField
    .refine(Boolean, "is empty")
    .describe("Any text that is unique to this event. It becomes the error_id."),
  message: anything("Text, for an event without an exception"),
  platform: anything("Such as python, java or node"),
  exception: anything(
    "{values: [{type, value, stacktrace: {frames}}]}: the root cause first, and each stack's caller first",
  ),
  level: anything("fatal, error (the default), warning, info or debug"),
  timestamp: anything("Seconds since 1970, or ISO 8601. The default is the time of arrival."),
  tags: anything("An object or a list of pairs. The tag `service` names the service."),
});

export function readWebhookEvent(raw: string): ErrorEvent {
  const record = parseJson(raw);
  const { event_id } = parseInput(webhookEventSchema, record);
  return { ...cutStack(readSentryEvent(record)), id: event_id, raw };
}
