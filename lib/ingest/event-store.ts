import { setImmediate } from "node:timers/promises";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { type Event, isParsed } from "@/lib/formats/event";
import type { Channel } from "@/lib/outcomes";
import { checkpoint, type WorkOptions } from "@/lib/progress";
import { admitEvents, type Ready } from "./admit-events";
import { shareOf } from "./batches";
import { countIntake } from "./count-intake";
import { whileCommitting } from "./flood";
import { commitEvents, countsOf, type IngestOptions } from "./ingest";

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
  private lastCommit = Promise.resolve();

  constructor(
    private readonly scope: Scope,
    private readonly options: StreamOptions = {},
  ) {
    allowedProject(scope, "ingest");
  }

  /** Commits each batch as it fills, while the next is read. Only `flush` tells that all is stored. */
  async add(events: Event[]): Promise<void> {
    for (const event of events) {
      this.batch.push(event);
      this.filled += shareOf(event);
      if (this.filled >= 1) await this.send();
    }
  }

  async flush(): Promise<void> {
    if (this.batch.length > 0) await this.send();
    await this.lastCommit;
  }

  private async send(): Promise<void> {
    const { batch, scope, options } = this;
    [this.batch, this.filled] = [[], 0];
    const ready = await admitEvents(scope, batch, options.rules);
    const before = this.lastCommit;
    this.lastCommit = before.then(() => this.commit(ready));
    // Whoever waits for it next gets its failure.
    this.lastCommit.catch(() => {});
    await before;
    // Lets the statement leave before reading goes on.
    await setImmediate();
  }

  private async commit(ready: Ready[]): Promise<void> {
    const { scope, tally, options } = this;
    const { projectId } = scope;
    const { receipts, stored, newIssues } = await whileCommitting(projectId, () =>
      commitEvents(projectId, ready, options),
    );
    if (options.channel) await countIntake(projectId, options.channel, countsOf(receipts));
    tally.records += receipts.length;
    tally.parsed += receipts.filter(({ event }) => isParsed(event)).length;
    tally.stored += stored.length;
    tally.duplicates += receipts.filter(({ fate }) => fate === "duplicate").length;
    tally.newIssues += newIssues;
    await checkpoint(options, { step: "Storing events", done: tally.records, total: options.total });
  }
}
