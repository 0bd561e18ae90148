import { readEvents } from "@/lib/formats/read-events";
import { eventsIn } from "@/lib/formats/reading";
import { fingerprintOf, printFingerprint } from "@/lib/grouping/fingerprint";
import { headlineOf, logPartsOf } from "@/lib/grouping/log-fingerprint";
import { PatternMiner } from "@/lib/grouping/patterns/miner";
import type { Severity } from "@/lib/grouping/severity";
import type { CompiledRules } from "./compile";

export interface PreviewedRecord {
  /** As it would be stored. */
  raw: string;
  masked: boolean;
  /** Undefined for a raw record. */
  format?: string;
  severity: Severity;
  /** Those that were found, by the names that a template gives them. */
  fields: [name: string, value: string][];
  /** A log record's pattern is mined from this text alone, so the project's own may be wider. */
  fingerprint: string;
  /** The grouping rule that set it, in words. */
  rule?: string;
}

/** Takes text the way that a file goes, up to its fingerprint. */
export async function previewText({ reading, admit }: CompiledRules, text: string): Promise<PreviewedRecord[]> {
  if (!text.trim()) return [];
  const batches = await Array.fromAsync(
    readEvents([Buffer.from(text)], { ...reading, fileName: "", keepsFaults: true }),
  );
  const miner = new PatternMiner();
  const records = eventsIn(batches.flat()).map((read) => {
    const { event, severity } = admit(read);
    return { read, event, severity, patternId: event.kind === "log" ? miner.add(headlineOf(event)) : undefined };
  });
  return records.map(({ read, event, severity, patternId }) => {
    const parts =
      patternId === undefined ? fingerprintOf(event).parts : logPartsOf(event, severity, miner.textOf(patternId));
    const { raw, timestamp, level, service, traceId, message, tags } = event;
    const format = event.kind === "error" ? "error report" : event.format;
    const own = { timestamp: timestamp?.toISOString(), level, service, trace_id: traceId, message };
    const fields = [...Object.entries(own), ...Object.entries(tags)].filter((field): field is [string, string] =>
      Boolean(field[1]),
    );
    return {
      raw,
      masked: raw !== read.raw,
      format,
      severity,
      fields: format ? fields : [],
      fingerprint: printFingerprint(parts),
      rule: event.fingerprintRule,
    };
  });
}
