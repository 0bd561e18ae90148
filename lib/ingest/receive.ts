import { setImmediate } from "node:timers/promises";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { tooBusy } from "@/lib/errors";
import type { Event } from "@/lib/formats/event";
import type { Channel, Count } from "@/lib/outcomes";
import { inBatches, shareOfBatch } from "./batches";
import { countIntake } from "./count-intake";
import { countsOf, ingest, type Receipt } from "./ingest";

/** A line that has stood this long will not be worked off before its senders give up. */
const LONGEST_WAIT_MS = 10_000;

interface Waiting extends PromiseWithResolvers<Receipt[]> {
  events: Event[];
  since: number;
}

/** For each project that has a commit under way, the batches that wait for the next. */
const lines = new Map<number, Waiting[]>();

async function commit(scope: Scope, group: Waiting[]): Promise<void> {
  try {
    const events = group.flatMap((waiting) => waiting.events);
    const { receipts } = await ingest(scope, events, { isLive: true });
    for (const waiting of group) waiting.resolve(receipts.splice(0, waiting.events.length));
  } catch (error) {
    // One sender's event must not fail the others'.
    if (group.length > 1) for (const waiting of group) await commit(scope, [waiting]);
    else group[0]?.reject(error);
  }
}

async function workOff(scope: Scope, line: Waiting[]): Promise<void> {
  // The pause lets requests that have already arrived join the line.
  for (await setImmediate(); line.length > 0; await setImmediate()) {
    let filled = 0;
    const last = line.findIndex(({ events }) => (filled += shareOfBatch(events)) >= 1);
    await commit(scope, line.splice(0, last < 0 ? line.length : last + 1));
  }
  lines.delete(scope.projectId);
}

function join(scope: Scope, events: Event[]): Promise<Receipt[]> {
  const projectId = allowedProject(scope, "ingest");
  const line = lines.get(projectId) ?? [];
  if (line[0] && Date.now() - line[0].since > LONGEST_WAIT_MS) throw tooBusy();
  const waiting = { ...Promise.withResolvers<Receipt[]>(), events, since: Date.now() };
  line.push(waiting);
  if (!lines.has(projectId)) {
    lines.set(projectId, line);
    void workOff(scope, line);
  }
  return waiting.promise;
}

/**
 * Stores what a sender has just sent, and answers once it is committed. Requests that come at the same time share a
 * commit.
 * @param others What else the request held, for the intake page.
 */
export async function receive(
  scope: Scope,
  channel: Channel,
  events: Event[],
  others: Count[] = [],
): Promise<Receipt[]> {
  const receipts: Receipt[] = [];
  try {
    for (const batch of inBatches(events)) receipts.push(...(await join(scope, batch)));
  } catch (error) {
    void countIntake(scope.projectId, channel, countsOf(receipts));
    throw error;
  }
  await countIntake(allowedProject(scope, "ingest"), channel, [...countsOf(receipts), ...others]);
  return receipts;
}
