import { LIMITS } from "@/lib/limits";
import { shorten } from "@/lib/text";
import type { Level } from "../../event";
import { levelOf } from "../../level";
import type { Clock } from "../../time/clock";
import type { LineFields } from "../line";
import type { Entries, Entry } from "./entries";
import { ROLE } from "./keys";
import { namedLevel, pinoLevel } from "./levels";
import { composeMessage } from "./message";

const TIME_OF_DAY = /^(?:\d\d?:\d\d|\d{6}$)/;
const TRACEPARENT = /^\d\d-[\da-f]{32}-/;

function readTime(entry: Entry | undefined, clock: Clock): Date | undefined {
  if (!entry || typeof entry.value === "boolean") return undefined;
  const timestamp = clock.read(entry.value);
  if (timestamp) entry.taken = true;
  return timestamp;
}

export function takeTimestamp(entries: Entries, clock: Clock): Date | undefined {
  const time = entries.get(ROLE.time);
  const date = entries.get(ROLE.date);
  if (time && date && TIME_OF_DAY.test(String(time.value))) {
    const timestamp = clock.read(`${date.value} ${time.value}`);
    if (timestamp) {
      time.taken = date.taken = true;
      return timestamp;
    }
  }
  return readTime(time, clock) ?? readTime(date, clock);
}

function takeLevel(entries: Entries): Level | undefined {
  const entry = entries.get(ROLE.level);
  if (!entry) return undefined;
  entry.taken = true;
  const { key, value } = entry;
  if (typeof value !== "number") return namedLevel(String(value));
  return key.plain === "levelno" ? levelOf(String(value)) : pinoLevel(value);
}

export function takeService(entries: Entries): string | undefined {
  const service = entries.take(ROLE.service);
  return service && shorten(service, LIMITS.nameCharacters);
}

export function takeTraceId(entries: Entries): string | undefined {
  const id = entries.take(ROLE.trace);
  if (id === undefined) return undefined;
  if (id.startsWith("projects/")) return id.slice(id.lastIndexOf("/") + 1);
  return TRACEPARENT.test(id) ? id.slice(3, 35) : id;
}

/** Where nothing is written as a message, the fields themselves are what happened. */
function spellOut(attributes: Record<string, string>): string {
  return Object.entries(attributes)
    .map(([name, value]) => (value.includes(" ") ? `${name}=${JSON.stringify(value)}` : `${name}=${value}`))
    .join(" ");
}

/** What a format has worked out by its own rules, in place of the usual keys. */
export interface Settled {
  message?: string;
  level?: Level;
  service?: string;
}

/** The field logic that JSON, logfmt and tables share. Undefined when the entries do not make a log record. */
export function readEntries(format: string, entries: Entries, clock: Clock, settled?: Settled): LineFields | undefined {
  const timestamp = takeTimestamp(entries, clock);
  const level = settled?.level ?? takeLevel(entries);
  const service = settled?.service ?? takeService(entries);
  const traceId = takeTraceId(entries);
  const stack = entries.take(ROLE.stack);
  const written = entries.take(ROLE.message)?.trimEnd() ?? "";
  const attributes = entries.attributes();
  const failed = level === "warn" || level === "error" || level === "fatal";
  let message = composeMessage(settled?.message ?? written, entries, failed);
  if (message === "" && (timestamp || level)) message = spellOut(attributes);
  if (message === "" && stack) message = stack.trimStart().split("\n", 1)[0] ?? "";
  if (message === "") return undefined;
  return { format, message, timestamp, level, service, traceId, attributes, stack, carrier: undefined };
}
