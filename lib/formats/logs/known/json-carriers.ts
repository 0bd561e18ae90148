import { LIMITS } from "@/lib/limits";
import { shorten } from "@/lib/text";
import type { Level } from "../../event";
import type { Clock } from "../../time/clock";
import type { LineFields } from "../line";
import type { Entries } from "./entries";
import { keyOf, ROLE } from "./keys";
import { syslogLevel } from "./levels";
import { readEntries, takeService, takeTimestamp, takeTraceId } from "./structured";
import { processStream } from "./syslog";

const VECTOR_SOURCES = new Set(["file", "stdin", "exec", "socket", "docker_logs", "kubernetes_logs"]);
const STREAM_KEYS = ["host", "hostname", "file", "path", "kubernetespodname", "containername", "stream"];

function takeSyslogLevel(entries: Entries, name: string): Level | undefined {
  const entry = entries.named(name);
  const level = entry && entry.value !== "" ? syslogLevel(Number(entry.value)) : undefined;
  if (entry && level) entry.taken = true;
  return level;
}

function serviceNamed(entries: Entries, name: string): string | undefined {
  const service = entries.get(ROLE.service) ? undefined : entries.takeNamed(name);
  return service && shorten(service, LIMITS.nameCharacters);
}

/** Docker's json-file, and what Fluentd and Fluent Bit make of a container's output. */
export function readContainerRecord(entries: Entries, clock: Clock): LineFields | undefined {
  const stream = entries.textNamed("stream");
  const container = entries.textNamed("kubernetescontainername") ?? entries.textNamed("containername");
  const pod = entries.textNamed("kubernetespodname");
  const shipped = container !== undefined || entries.all.some(({ key }) => key.plain.startsWith("kubernetes"));
  if (!shipped && stream !== "stdout" && stream !== "stderr") return undefined;

  const text = entries.take(ROLE.message) ?? "";
  const ended = text.endsWith("\n");
  // Shippers strip the newline from whole lines too, and pass on the CRI flag instead.
  const flag = entries.takeNamed("logtag") ?? entries.takeNamed("p");
  const partial = shipped || flag ? flag === "P" || entries.takeNamed("partiallast") === "false" : !ended;
  return {
    format: shipped ? "fluent" : "docker",
    message: ended ? text.slice(0, text.endsWith("\r\n") ? -2 : -1) : text,
    timestamp: takeTimestamp(entries, clock),
    service: takeService(entries)?.replace(/^\//, ""),
    attributes: entries.attributes(),
    carrier: {
      stream: shipped ? processStream(pod, container, stream ?? entries.textNamed("source")) : (stream ?? ""),
      verbatim: true,
      partial,
    },
  };
}

/** A line that Fluent Bit or Vector has read from a file or a container, and sent on with its time and place. */
export function readShippedLine(entries: Entries, clock: Clock): LineFields | undefined {
  const key = entries.get(ROLE.message)?.key.plain ?? (entries.named("log") ? "log" : "message");
  const fromFluentBit = key === "log" && entries.get(ROLE.date) !== undefined && !entries.get(ROLE.time);
  const fromVector = key === "message" && VECTOR_SOURCES.has(entries.textNamed("sourcetype") ?? "");
  // With a level of its own, the line has been parsed on the way.
  if ((!fromFluentBit && !fromVector) || entries.get(ROLE.level) || entries.get(ROLE.stack)) return undefined;
  const place = STREAM_KEYS.map((name) => entries.textNamed(name) ?? "");
  return {
    format: fromVector ? "vector" : "fluent",
    message: (entries.take(ROLE.message) ?? "").replace(/\r?\n$/, ""),
    timestamp: takeTimestamp(entries, clock),
    service: takeService(entries),
    traceId: takeTraceId(entries),
    attributes: entries.attributes(),
    carrier: { stream: place.join(" "), verbatim: true },
  };
}

export function readJournald(entries: Entries, clock: Clock): LineFields | undefined {
  const message = entries.takeNamed("message");
  if (message === undefined) return undefined;
  entries.takeNamed("cursor");
  const service = serviceNamed(entries, "comm") ?? takeService(entries)?.replace(/\.service$/, "");
  return {
    format: "journald",
    message: message.trimEnd(),
    timestamp: takeTimestamp(entries, clock),
    level: takeSyslogLevel(entries, "priority"),
    service,
    attributes: entries.attributes(),
    carrier: {
      stream: processStream(entries.textNamed("hostname"), service, entries.textNamed("pid")),
      verbatim: false,
    },
  };
}

export function readGelf(entries: Entries, clock: Clock): LineFields | undefined {
  entries.takeNamed("version");
  // The underscore only marks a field as the sender's own.
  for (const entry of entries.all) if (entry.key.name.startsWith("_")) entry.key = keyOf(entry.key.name.slice(1));
  const level = takeSyslogLevel(entries, "level");
  const fields = readEntries("gelf", entries, clock, { level, service: serviceNamed(entries, "facility") });
  if (!fields) return undefined;
  const process = entries.textNamed("pid") ?? entries.textNamed("containerid");
  fields.carrier = { stream: processStream(entries.textNamed("host"), fields.service, process), verbatim: false };
  return fields;
}
