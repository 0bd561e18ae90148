import { AppError, isAppError, parseInput } from "@/lib/errors";
import { LIMITS, pastLimit } from "@/lib/limits";
import { decodeText } from "../bytes";
import type { Event, Level } from "../event";
import { parseBoundedJson } from "../json";
import { namedLevel } from "../logs/known/levels";
import { logOf, type SentRecord } from "../logs/sent-record";
import type { Mask } from "../record";
import { errorOf, thrownIn } from "./exception";
import { identify, type Recorded } from "./identity";
import { decodeRequest } from "./protobuf";
import { type Group, logRecordSchema, REQUEST_SCHEMAS, spanSchema } from "./schema";

export type Signal = keyof typeof REQUEST_SCHEMAS;

export interface Export {
  events: Event[];
  /** Spans that held no exception. */
  plainSpans: number;
  /** Why each record or span that could not be read was left out. */
  rejections: string[];
}

type Unnamed = Omit<SentRecord, "id"> & { parentSpanId?: string };

/** Four numbers to a level, from 1. */
const LEVELS_BY_FOUR: Level[] = ["debug", "debug", "info", "warn", "error", "fatal"];

function levelOf(number: number | string | undefined, text = ""): Level | undefined {
  const given = Number(number);
  const byNumber = Number.isNaN(given)
    ? namedLevel(String(number).replace("SEVERITY_NUMBER_", ""))
    : LEVELS_BY_FOUR[Math.ceil(given / 4) - 1];
  return byNumber ?? namedLevel(text);
}

/** The record's own come first, and win. */
const withShared = (own: object, { scope, resource }: Group) => ({ ...own, logger: scope, ...resource, ...own });

function recordsInLog(given: unknown, group: Group): Unnamed[] {
  const record = parseInput(logRecordSchema, given);
  const { traceId, spanId, eventName } = record;
  return [
    {
      format: "otlp",
      timestamp: record.timeUnixNano ?? record.observedTimeUnixNano,
      level: levelOf(record.severityNumber, record.severityText),
      body: record.body ?? eventName,
      traceId,
      spanId,
      attributes: withShared({ ...record.attributes, ...(eventName && { "event.name": eventName }) }, group),
    },
  ];
}

function recordsInSpan(given: unknown, group: Group): Unnamed[] {
  const { name, traceId, spanId, parentSpanId, endTimeUnixNano, attributes, events } = parseInput(spanSchema, given);
  const thrown = events.filter((event) => event.name === "exception" && thrownIn(event.attributes));
  if (thrown.length > LIMITS.exceptionsPerSpan) throw pastLimit("exceptionsPerSpan");
  return thrown.map((event) => ({
    format: "otlp",
    timestamp: event.timeUnixNano ?? endTimeUnixNano,
    body: undefined,
    traceId,
    spanId,
    parentSpanId,
    attributes: withShared({ ...event.attributes, transaction: name, ...attributes, ...event.attributes }, group),
  }));
}

function groupsIn(signal: Signal, body: Buffer, isJson: boolean): Group[] {
  try {
    const request = isJson ? parseBoundedJson(decodeText(body).text || "{}") : decodeRequest(signal, body);
    return parseInput(REQUEST_SCHEMAS[signal], request);
  } catch (error) {
    if (!isAppError(error) || error.code !== "invalid_input") throw error;
    throw new AppError("invalid_input", `This is not an OTLP export of ${signal}: ${error.message}.`);
  }
}

/** Log records become logs. An exception on one, or in an event of a span, becomes an error. */
export function readExport(signal: Signal, body: Buffer, isJson: boolean, mask: Mask = String): Export {
  const groups = groupsIn(signal, body, isJson);
  if (groups.reduce((sum, { records }) => sum + records.length, 0) > LIMITS.recordsPerRequest)
    throw pastLimit("recordsPerRequest");
  const recorded: Recorded[] = [];
  const result: Omit<Export, "events"> = { plainSpans: 0, rejections: [] };
  let characters = 0;

  function add({ parentSpanId, ...unnamed }: Unnamed): void {
    const thrown = thrownIn(unnamed.attributes);
    const record = { ...unnamed, id: "" };
    const event = thrown ? errorOf(record, thrown) : logOf(record);
    // Each record gets a copy of its resource, so a small request can stand for a great deal.
    if ((characters += event.raw.length) > LIMITS.logTextBytes) throw pastLimit("logTextBytes");
    if (event.raw.length > LIMITS.eventBytes) result.rejections.push(pastLimit("eventBytes").message);
    else if (recorded.push({ event, spanId: record.spanId, parentSpanId }) > LIMITS.recordsPerRequest)
      throw pastLimit("recordsPerRequest");
  }

  function recordsIn(given: unknown, group: Group): Unnamed[] {
    try {
      const records = (signal === "logs" ? recordsInLog : recordsInSpan)(given, group);
      if (records.length === 0) result.plainSpans++;
      return records;
    } catch (error) {
      if (!isAppError(error)) throw error;
      result.rejections.push(error.message);
      return [];
    }
  }

  for (const group of groups) for (const given of group.records) recordsIn(given, group).forEach(add);
  return { ...result, events: identify(recorded, body, mask) };
}
