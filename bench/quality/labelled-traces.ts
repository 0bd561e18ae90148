import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parse } from "csv-parse/sync";
import { z } from "zod";
import { messageOf, parseInput } from "@/lib/errors";
import type { Event } from "@/lib/formats/event";
import { readWebhookEvent } from "@/lib/formats/record";
import { firstOfEach } from "@/lib/lists";

const idSchema = z.object({ event_id: z.string() });
const labelsSchema = z.array(idSchema.extend({ label: z.string() }));

export interface Trace {
  event: Event;
  /** Events of one label are duplicates of each other. */
  label: string;
}

export interface LabelledTraces {
  name: string;
  traces: Trace[];
}

function readTraces(path: string, labelsPath: string): Trace[] {
  const rows = parseInput(labelsSchema, parse(readFileSync(labelsPath), { columns: true, bom: true }));
  const labels = new Map(rows.map(({ event_id, label }) => [event_id, label]));
  const lines = readFileSync(path, "utf8").split("\n");
  const traces = lines
    .filter((line) => line.trim())
    .flatMap((line) => {
      const label = labels.get(parseInput(idSchema, JSON.parse(line)).event_id);
      return label === undefined ? [] : [{ event: readWebhookEvent(line), label }];
    });
  if (traces.length === 0) throw new Error("no event has a label");
  return firstOfEach(traces, ({ event }) => event.id);
}

/** Each NAME.jsonl that has a NAME.labels.csv (event_id, label) beside it. Events without a label are left out. */
export function labelledTraces(folder: string): LabelledTraces[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".jsonl"))
    .sort()
    .flatMap((name) => {
      const path = join(folder, name);
      const labelsPath = path.replace(/jsonl$/, "labels.csv");
      try {
        return existsSync(labelsPath) ? [{ name: basename(name, ".jsonl"), traces: readTraces(path, labelsPath) }] : [];
      } catch (cause) {
        throw new Error(`${path} needs one event a line, and labels as event_id,label: ${messageOf(cause)}`, { cause });
      }
    });
}
