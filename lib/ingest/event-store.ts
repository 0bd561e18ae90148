import { allowedProject, type Scope } from "@/lib/auth/scope";
import { type Event, isParsed } from "@/lib/formats/event";
import type { Channel } from "@/lib/outcomes";
import { checkpoint, type WorkOptions } from "@/lib/progress";
import { shareOf } from "./batches";
import { countIntake } from "./count-intake";
import { countsOf, ingest, type IngestOptions } from "./ingest";

export interface StreamOptions extends WorkOptions, IngestOptions {
  /** Under which the intake page counts the events. */
  channel?: Channel;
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
      this.filled += shareOf(event);
      if (this.filled >= 1) await this.flush();
    }
  }

  async flush(): Promise<void> {
    const { batch, tally, options } = this;
    if (batch.length === 0) return;
    [this.batch, this.filled] = [[], 0];
    const { receipts, stored, newIssues } = await ingest(this.scope, batch, options);
    if (options.channel) await countIntake(this.scope.projectId, options.channel, countsOf(receipts));
    tally.records += batch.length;
    tally.parsed += batch.filter(isParsed).length;
    tally.stored += stored.length;
    tally.duplicates += receipts.filter(({ fate }) => fate === "duplicate").length;
    tally.newIssues += newIssues;
    await checkpoint(options, { step: "Storing events", done: tally.records, total: options.total });
  }
}
