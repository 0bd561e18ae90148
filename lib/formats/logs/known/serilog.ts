import { LIMITS } from "@/lib/limits";
import { shorten } from "@/lib/text";
import type { Clock } from "../../time/clock";
import type { LineFields } from "../line";
import type { Entries } from "./entries";
import { ROLE } from "./keys";
import { readEntries } from "./structured";

/** A doubled brace, or a property with its optional operator, alignment and format: `{@Order}`, `{Took,8:0.00}`. */
const HOLE = /\{\{|\}\}|\{[@$]?(\w{1,100})(?:[,:][^{}]{1,50})?\}/g;

/** A hole stays as it is where its property is missing or is an object, whose fields are attributes anyway. */
function render(template: string, properties: Record<string, unknown>): string {
  let room: number = LIMITS.messageCharacters;
  return template.replace(HOLE, (hole, name: string | undefined) => {
    if (name === undefined) return hole.charAt(0);
    const value = properties[name];
    const printable = typeof value === "string" || typeof value === "number" || typeof value === "boolean";
    if (room <= 0 || !(printable || value === null)) return hole;
    const text = shorten(String(value), room);
    room -= text.length;
    return text;
  });
}

/** The compact format, and the older one that keeps its properties under `Properties`. */
export function readSerilog(record: Record<string, unknown>, entries: Entries, clock: Clock): LineFields | undefined {
  const key = entries.get(ROLE.message)?.key.plain;
  const written = entries.text(ROLE.message) ?? "";
  const compact = key !== "messagetemplate";
  const properties = (compact ? record : (record.Properties ?? record)) as Record<string, unknown>;
  return readEntries("serilog", entries, clock, {
    message: key === "@m" ? written : render(written, properties),
    level: compact && !entries.named("@l") ? "info" : undefined,
  });
}
