import { createHash } from "node:crypto";
import { z } from "zod";
import { AppError, parseInput } from "@/lib/errors";
import { looksLikeAeriProblem, readAeriProblem } from "./aeri";
import type { Event, Report } from "./event";
import { idField, isRecord } from "./fields";
import { looksLikeFlatRecord, readFlatRecord } from "./flat";
import { parseBoundedJson } from "./json";
import { looksLikeSentryEvent, readSentryEvent } from "./sentry/event";
import { cutStack } from "./stacks/cut";

/** Where a record stands: its file's name without the folder, and its number there, from 1. */
export interface Origin {
  fileName: string;
  position: number;
  mask?: Mask;
}

/** Takes the secrets out of what an id is made from. Otherwise a short one could be found by trying ids. */
export type Mask = (text: string) => string;

const LOGGERS_KEYS = ["msg", "log", "time", "ts", "@timestamp", "@t", "MESSAGE", "short_message", "event"];
const SENTRYS_KEYS = ["logentry", "threads", "sdk", "breadcrumbs"];
const SENTRY_ID = /^[\da-f]{32}$/i;

/** Whether a JSON object is an error report. Log records may have an `exception`, an `event_id` or an `error_type` too. */
export function isErrorRecord(record: Record<string, unknown>, amongLogs = false): boolean {
  const { exception, event_id: id } = record;
  if (isRecord(exception) && "values" in exception) return true;
  if (LOGGERS_KEYS.some((key) => key in record)) return false;
  if (SENTRYS_KEYS.some((key) => key in record) || (typeof id === "string" && SENTRY_ID.test(id))) return true;
  if (!("message" in record))
    return looksLikeFlatRecord(record) || looksLikeAeriProblem(record) || looksLikeSentryEvent(record);
  return (
    !amongLogs &&
    typeof id === "string" &&
    ("platform" in record || isRecord(exception) || !("level" in record || "timestamp" in record))
  );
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
    `not a Sentry event, an AERI problem, a record with error_type or a log record with a message (its fields: ${fields})`,
  );
}

/** The same for a record however its file is indented or encoded, and different for a twin elsewhere. */
function derivedId(record: unknown, { fileName, position, mask = String }: Origin): string {
  try {
    return createHash("sha256")
      .update(JSON.stringify([fileName, position]) + mask(JSON.stringify(record)))
      .digest("hex")
      .slice(0, 32);
  } catch {
    throw new AppError("invalid_input", "nested too deeply");
  }
}

/** One JSON record of any known format as an event. Throws the reason when it is none. */
export function eventOf(record: unknown, raw: string, origin: Origin): Event {
  const report = cutStack(readReport(record));
  if (!report.errorType && !report.message.trim() && report.exceptions.length === 0) {
    throw new AppError("invalid_input", "has no readable exception, message or stack");
  }
  return { ...report, kind: "error", id: report.id || derivedId(record, origin), raw };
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

export function readWebhookEvent(raw: string, record = parseBoundedJson(raw)): Event {
  const { event_id } = parseInput(webhookEventSchema, record);
  return { ...cutStack(readSentryEvent(record)), kind: "error", id: event_id, raw };
}
