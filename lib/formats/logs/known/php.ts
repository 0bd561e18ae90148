import type { Level } from "../../event";
import { type Clock, createClock } from "../../time/clock";
import type { LineFormat } from "../line";

const LEVELS: Record<string, Level> = {
  "Fatal error": "fatal",
  "Parse error": "fatal",
  "Recoverable fatal error": "error",
  "Catchable fatal error": "error",
  Warning: "warn",
  Notice: "info",
  Deprecated: "info",
  "Strict Standards": "info",
};
const HEADER = new RegExp(
  String.raw`^(?:\[(\d\d-[A-Z][a-z]{2}-\d{4} \d\d:\d\d:\d\d)(?: ([\w/+:-]{1,40}))?\] )?` +
    `(?=PHP (${Object.keys(LEVELS).join("|")}): )`,
);

/** A log keeps to one zone, so only the last is remembered. No clock means that there is no such zone. */
let lastZone: { name: string; clock?: Clock } = { name: "" };

function clockIn(name: string): Clock | undefined {
  if (name !== lastZone.name) {
    try {
      lastZone = { name, clock: createClock({ zone: name }) };
    } catch {
      lastZone = { name };
    }
  }
  return lastZone.clock;
}

/** PHP writes the zone as it was configured, which is often a place such as Europe/Berlin. */
function readTime(time: string, zone: string | undefined, clock: Clock): Date | undefined {
  const zoned = zone?.includes("/") ? clockIn(zone)?.read(time) : zone && clock.read(`${time} ${zone}`);
  return zoned || clock.read(time);
}

/** PHP's error log. The message keeps "PHP Fatal error:", by which its stack is known. */
export const readPhp: LineFormat = (line, clock) => {
  const header = HEADER.exec(line);
  if (!header) return undefined;
  const [prefix, time, zone, kind = ""] = header;
  const timestamp = time ? readTime(time, zone, clock) : undefined;
  return { format: "php", message: line.slice(prefix.length), timestamp, level: LEVELS[kind] };
};
