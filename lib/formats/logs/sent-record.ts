import { LIMITS } from "@/lib/limits";
import type { Event, Level } from "../event";
import { cleanName, cleanText, isRecord, valueText } from "../fields";
import { parseObject } from "../layout";
import { createClock } from "../time/clock";
import { within } from "./entry";
import { readJsonRecord } from "./known/json";
import type { LineFields } from "./line";
import { recordOf } from "./log-record";

/** A log record that came with its fields already apart, from an SDK or an exporter. */
export interface SentRecord {
  format: string;
  id: string;
  timestamp?: Date;
  level?: Level;
  body: unknown;
  traceId?: string;
  spanId?: string;
  attributes: Record<string, unknown>;
}

const clock = createClock();

function named(attributes: SentRecord["attributes"], ...names: string[]): string | undefined {
  const value = names.map((name) => attributes[name]).find((each) => typeof each === "string" && each !== "");
  return typeof value === "string" ? cleanName(value) : undefined;
}

/** Where and as what it ran, by the names of OpenTelemetry and of Sentry. */
export function originOf(attributes: SentRecord["attributes"]): Pick<Event, "service" | "release" | "environment"> {
  const service = named(attributes, "service.name", "service");
  return {
    service: service?.startsWith("unknown_service") ? undefined : service,
    release: named(attributes, "sentry.release", "service.version"),
    environment: named(attributes, "sentry.environment", "deployment.environment.name", "deployment.environment"),
  };
}

export function tagsOf(attributes: SentRecord["attributes"]): Event["tags"] {
  const entries = Object.entries(attributes).filter(([, value]) => value !== undefined && value !== null);
  return Object.fromEntries(
    entries
      .slice(0, LIMITS.tagsPerEvent)
      .map(([name, value]) => [cleanName(name), valueText(value, LIMITS.nameCharacters)]),
  );
}

/** The original as one line of plain JSON, in which redaction sees each name beside its value. */
export function rawOf({ timestamp, level, body, traceId, spanId, attributes }: SentRecord): string {
  return JSON.stringify({ time: timestamp, level, body, trace_id: traceId, span_id: spanId, attributes });
}

export function logOf(record: SentRecord): Event {
  const { format, id, timestamp, level, body, traceId, attributes } = record;
  const { service, release, environment } = originOf(attributes);
  const text = typeof body === "string" ? body : valueText(body ?? "", LIMITS.messageCharacters);
  const outer: LineFields = { format, message: text, timestamp, level, service, traceId };
  // A collector that tails a file passes on each JSON line whole.
  const object = isRecord(body) ? body : parseObject(text);
  const inner = object && readJsonRecord(object, clock);
  const fields = inner ? { ...within(outer, inner), format } : outer;
  const event = recordOf([
    {
      number: 1,
      text: cleanText(fields.message),
      raw: rawOf(record),
      place: id,
      header: "own",
      stream: "",
      fields: { ...fields, attributes: tagsOf({ ...fields.attributes, ...attributes }) },
      error: undefined,
      cut: false,
      guessedEncoding: false,
    },
  ]);
  return { ...event, release, environment };
}
