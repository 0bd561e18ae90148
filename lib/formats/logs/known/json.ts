import { LIMITS } from "@/lib/limits";
import { shorten } from "@/lib/text";
import type { Clock } from "../../time/clock";
import type { LineFields } from "../line";
import type { Entries } from "./entries";
import { flatten } from "./flatten";
import { readContainerRecord, readGelf, readJournald, readShippedLine } from "./json-carriers";
import { ROLE } from "./keys";
import { namedLevel } from "./levels";
import { readSerilog } from "./serilog";
import { readEntries } from "./structured";

/** Only in these two does `name` mean the program. */
function readPinoOrBunyan(entries: Entries, clock: Clock): LineFields | undefined {
  const name = entries.get(ROLE.service) ? undefined : entries.takeNamed("name");
  const format = entries.takeNamed("v") === "0" ? "bunyan" : "pino";
  return readEntries(format, entries, clock, { service: name && shorten(name, LIMITS.nameCharacters) });
}

/** MongoDB's `s` is F, E, W, I, or D1 to D5. Elsewhere so short a key could mean anything. */
function readMongo(entries: Entries, clock: Clock): LineFields | undefined {
  const severity = entries.get(ROLE.level) ? undefined : entries.named("s");
  const letter = /^[FEWID](?=\d?$)/.exec(String(severity?.value).trim())?.[0];
  if (!severity || !letter) return readEntries("json", entries, clock);
  severity.taken = true;
  return readEntries("mongodb", entries, clock, { level: namedLevel(letter) });
}

/** Reads one parsed JSON line. Undefined when it has nothing usable as a message. */
export function readJsonRecord(record: Record<string, unknown>, clock: Clock): LineFields | undefined {
  const entries = flatten(record);
  const messageKey = entries.get(ROLE.message)?.key.plain;
  const hasOutput = messageKey === undefined ? entries.named("log")?.value === "" : messageKey === "log";
  const mayBeShipped = hasOutput || "source_type" in record;
  const carried =
    (hasOutput ? readContainerRecord(entries, clock) : undefined) ??
    (mayBeShipped ? readShippedLine(entries, clock) : undefined);
  if (carried) return carried;
  if (messageKey === "@mt" || messageKey === "@m" || messageKey === "messagetemplate")
    return readSerilog(record, entries, clock);
  switch (entries.get(ROLE.signature)?.key.plain) {
    case "shortmessage":
      return readGelf(entries, clock);
    case "realtimetimestamp":
    case "syslogidentifier":
    case "systemdunit":
      return readJournald(entries, clock);
    case "ecsversion":
      return readEntries("ecs", entries, clock);
    case "@version":
      return readEntries("logstash", entries, clock);
  }
  if (entries.get(ROLE.time)?.key.plain === "tdate") return readMongo(entries, clock);
  const level = entries.get(ROLE.level);
  if (typeof level?.value === "number" && level.key.plain === "level") return readPinoOrBunyan(entries, clock);
  return readEntries("json", entries, clock);
}
