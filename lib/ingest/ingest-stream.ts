import type { Scope } from "@/lib/auth/scope";
import type { ErrorEvent } from "@/lib/formats/event";
import { checkpoint, type WorkOptions } from "@/lib/progress";
import { ingest } from "./ingest";

/** Small enough that a request which waits behind one batch does not notice. */
const BATCH_EVENTS = 200;
const BATCH_CHARACTERS = 1_000_000;

/** Stores any number of events, a batch at a time. */
export async function ingestStream(
  scope: Scope,
  events: AsyncIterable<ErrorEvent> | Iterable<ErrorEvent>,
  total: number,
  options: WorkOptions,
) {
  const tally = { stored: 0, duplicates: 0, newIssues: 0 };
  let batch: ErrorEvent[] = [];
  let characters = 0;

  async function flush() {
    const { stored, newIssues } = await ingest(scope, batch);
    tally.stored += stored.length;
    tally.duplicates += batch.length - stored.length;
    tally.newIssues += newIssues;
    [batch, characters] = [[], 0];
    await checkpoint(options, { step: "Storing events", done: tally.stored + tally.duplicates, total });
  }

  for await (const event of events) {
    batch.push(event);
    characters += event.raw.length;
    if (batch.length >= BATCH_EVENTS || characters >= BATCH_CHARACTERS) await flush();
  }
  if (batch.length > 0) await flush();
  return tally;
}
