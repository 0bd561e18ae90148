import { allowedProject, type Scope } from "@/lib/auth/scope";
import { type Event, isParsed } from "@/lib/formats/event";
import { checkpoint, type WorkOptions } from "@/lib/progress";
import type { Rules } from "@/lib/rules/schema";
import { ingest } from "./ingest";

/** Small enough that a request which waits behind one batch does not notice. */
const BATCH = { error: 200, log: 1000, characters: 1_000_000 };

export interface StreamOptions extends WorkOptions {
  rules?: Rules;
  total?: number;
}

/** Stores any number of events, and counts what became of them. */
export class EventStore {
  readonly tally = { records: 0, parsed: 0, stored: 0, duplicates: 0, newIssues: 0 };
  private batch: Event[] = [];
  private filled = 0;

  constructor(
    private readonly scope: Scope,
    private readonly options: StreamOptions = {},
  ) {
    allowedProject(scope, "ingest");
  }

  /** Commits each batch as it fills. */
  async add(events: Event[]): Promise<void> {
    for (const event of events) {
      this.batch.push(event);
      this.filled += Math.max(1 / BATCH[event.kind], event.raw.length / BATCH.characters);
      if (this.filled >= 1) await this.flush();
    }
  }

  async flush(): Promise<void> {
    const { batch, tally, options } = this;
    if (batch.length === 0) return;
    [this.batch, this.filled] = [[], 0];
    const { stored, newIssues } = await ingest(this.scope, batch, options.rules);
    tally.records += batch.length;
    tally.parsed += batch.filter(isParsed).length;
    tally.stored += stored.length;
    tally.duplicates += batch.length - stored.length;
    tally.newIssues += newIssues;
    await checkpoint(options, { step: "Storing events", done: tally.records, total: options.total });
  }
}
