import { LIMITS } from "@/lib/limits";
import { LEVEL } from "../../level";
import type { Clock } from "../../time/clock";
import type { LineFields, LineFormat } from "../line";
import { Entries } from "./entries";
import { keyOf } from "./keys";
import { syslogLevel } from "./levels";
import { matchAt, QUOTED, setAttribute, type TimedFormat } from "./match";
import { takeTraceId } from "./structured";

const PRIORITY = /<(\d{1,3})>/y;
const HIGHEST_PRIORITY = 191;
const BSD_TIME =
  /(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec) [ \d]?\d (?:\d{4} )?\d\d:\d\d:\d\d(?:\.\d{1,9})?(?= )/y;
const ISO_TIME = /\d{4}-\d\d-\d\dT[\d:.]{8,18}(?:Z|[+-]\d\d:?\d\d)?(?= )/y;

const LEVEL_FIRST = new RegExp(`^${LEVEL}(?: |$)`);
const HOST = / ([A-Za-z\d](?:[\w.:-]{0,253}[A-Za-z\d])?)(?= )/y;
const WORD = String.raw`[^\s[\]():=]{1,150}`;
const PART = String.raw`(?:\(([^\s()]{1,100})\))?`;
/** `sshd(pam_unix)[12]:`, `Google Chrome[12]:`, `launchd[1] (helper[12]):` and `(cron)[12]:`. */
const TAG_WITH_PID = new RegExp(
  String.raw` {1,2}(?:-- )?\(?(${WORD}(?: ${WORD}){0,4})\)?${PART}\[(\d{1,10})\](?: \(([^()]{1,200})\))?:(?: |$)`,
  "y",
);
/** `kernel:`, and `syslogd 1.4.1:`. Any other second word would be the message's own. */
const BARE_TAG = new RegExp(String.raw` (${WORD})(?: \d[\d.]{1,10})?${PART}:(?: |$)`, "y");
const REPEATED = / (?=(?:--- )?last message repeated \d)/y;

const RFC_5424 = /1 (-|\d{4}-\S{10,35}) (\S{1,255}) (\S{1,128}) (\S{1,128}) (\S{1,64}) (?=-(?: |$)|\[)/y;
const ELEMENT_START = /\[([^\s\]="]{1,64})/y;
const PARAMETER = new RegExp(String.raw` ([^\s\]="]{1,64})="(${QUOTED})"`, "y");

export const processStream = (host = "", process = "", pid = "") => `${host} ${process} ${pid}`;

function syslogFields(message: string, host?: string, process?: string, pid?: string) {
  const attributes: Record<string, string> = {};
  setAttribute(attributes, "host", host);
  setAttribute(attributes, "pid", pid);
  const service = process?.startsWith("/") ? process.slice(process.lastIndexOf("/") + 1) : process;
  const fields: LineFields & { attributes: Record<string, string> } = {
    format: "syslog",
    message,
    timestamp: undefined,
    level: undefined,
    service: service === "-" ? undefined : service,
    attributes,
    carrier: { stream: processStream(host, process, pid), verbatim: false },
  };
  return fields;
}

function readTagged(line: string, position: number, host?: string): LineFields | undefined {
  const tag = matchAt(TAG_WITH_PID, line, position) ?? matchAt(BARE_TAG, line, position);
  const process = tag?.[1];
  if (!tag || !process || LEVEL_FIRST.test(process)) return undefined;
  const fields = syslogFields(line.slice(position + tag[0].length), host, process, tag[3]);
  setAttribute(fields.attributes, "component", tag[2] ?? tag[4]);
  return fields;
}

function readHostAndTag(line: string, timeEnd: number): LineFields | undefined {
  const host = matchAt(HOST, line, timeEnd)?.[1];
  if (!host || LEVEL_FIRST.test(host)) return undefined;
  const hostEnd = HOST.lastIndex;
  const tagged = readTagged(line, hostEnd, host);
  return tagged ?? (matchAt(REPEATED, line, hostEnd) ? syslogFields(line.slice(hostEnd + 1), host) : undefined);
}

export const readBsdSyslog: LineFormat = (line, clock) => {
  const time = matchAt(BSD_TIME, line, 0)?.[0];
  if (!time) return undefined;
  const fields = readHostAndTag(line, time.length);
  if (fields) fields.timestamp = clock.read(time);
  return fields;
};

const MILLISECOND_TIME = "2026-03-01T10:00:00.000Z";
const PID_OR_KERNEL = / \S{1,255} (?:kernel:|[^\s[]{1,250}\[\d)/y;

/** Any program may write an ISO time, two words and a colon, so it takes two more signs that this is syslog. */
function looksLikeSyslog(time: string, { service = "", attributes = {} }: LineFields): boolean {
  const host = attributes.host ?? "";
  const hasPid = attributes.pid !== undefined && !service.includes(" ");
  if (service === "kernel" || (hasPid && !/^[A-Z][a-z]+$/.test(host))) return true;
  return Number(/\.\d{6}(?!\d)/.test(time)) + Number(/[+-]\d\d:?\d\d$/.test(time)) + Number(/[\d.]/.test(host)) >= 2;
}

/** As rsyslog and `journalctl -o short-iso` write it. */
export const readIsoSyslog: TimedFormat = (line, timeEnd, clock) => {
  if (line[10] !== "T") return undefined;
  // The time that most programs write shows neither sign, which spares their lines the rest.
  const plainTime = timeEnd <= MILLISECOND_TIME.length && line[timeEnd - 1] === "Z";
  if (plainTime && !matchAt(PID_OR_KERNEL, line, timeEnd)) return undefined;
  const fields = readHostAndTag(line, timeEnd);
  const time = line.slice(0, timeEnd);
  if (!fields || !looksLikeSyslog(time, fields)) return undefined;
  fields.timestamp = clock.read(time);
  return fields;
};

/** After a priority the line is surely syslog, even if the sender left out its host or tag. */
function readRfc3164(line: string, start: number, clock: Clock): LineFields | undefined {
  const time = (matchAt(BSD_TIME, line, start) ?? matchAt(ISO_TIME, line, start))?.[0];
  if (!time) return undefined;
  const end = start + time.length;
  const fields = readHostAndTag(line, end) ?? readTagged(line, end) ?? syslogFields(line.slice(end + 1));
  fields.timestamp = clock.read(time);
  return fields;
}

/** Adds the parameters of `[id name="value"]…` to `entries`, and answers where they end, or -1 if they are broken. */
function readStructuredData(line: string, start: number, entries: Entries): number {
  if (line[start] === "-") return start + 1;
  let position = start;
  while (matchAt(ELEMENT_START, line, position)) {
    position = ELEMENT_START.lastIndex;
    for (let parameter; (parameter = matchAt(PARAMETER, line, position)); position = PARAMETER.lastIndex)
      entries.add(keyOf(parameter[1] ?? ""), (parameter[2] ?? "").replace(/\\(["\\\]])/g, "$1"));
    if (line[position++] !== "]") return -1;
  }
  return position === start ? -1 : position;
}

function readRfc5424(line: string, start: number, clock: Clock): LineFields | undefined {
  const header = matchAt(RFC_5424, line, start);
  if (!header) return undefined;
  const entries = new Entries();
  const end = readStructuredData(line, RFC_5424.lastIndex, entries);
  if (end === -1) return undefined;
  const message = line.slice(line[end] === " " ? end + 1 : end);
  const fields = syslogFields(
    message.startsWith("\uFEFF") ? message.slice(1) : message,
    header[2],
    header[3],
    header[4],
  );
  if (header[1] && header[1] !== "-") fields.timestamp = clock.read(header[1]);
  setAttribute(fields.attributes, "msgid", header[5]);
  if (entries.all.length === 0) return fields;
  fields.traceId = takeTraceId(entries);
  const room = LIMITS.tagsPerEvent - Object.keys(fields.attributes).length;
  for (const { key, value, taken } of entries.all.slice(0, room))
    if (!taken && !Object.hasOwn(fields.attributes, key.name)) setAttribute(fields.attributes, key.name, String(value));
  return fields;
}

export const readSyslogWithPriority: LineFormat = (line, clock) => {
  const priority = Number(matchAt(PRIORITY, line, 0)?.[1] ?? Infinity);
  if (priority > HIGHEST_PRIORITY) return undefined;
  const start = PRIORITY.lastIndex;
  const fields = readRfc5424(line, start, clock) ?? readRfc3164(line, start, clock);
  if (fields) fields.level = syslogLevel(priority % 8);
  return fields;
};
