import { allowedProject, operatorScope, type Scope } from "@/lib/auth/scope";
import { tooBusy } from "@/lib/errors";
import type { Event } from "@/lib/formats/event";
import type { Channel, Count } from "@/lib/outcomes";
import { admitEvents, type Ready } from "./admit-events";
import { inBatches, shareOf } from "./batches";
import { countIntake } from "./count-intake";
import { giveWay, whileCommitting } from "./flood";
import { commitEvents, countsOf, type Receipt } from "./ingest";
import { together } from "./together";

/** A line that has stood this long will not be worked off before its senders give up. */
const LONGEST_WAIT_MS = 10_000;

/** Were a whole batch admitted at once, its senders would move in step, and we and the database would work in turns. */
const STEPS_PER_BATCH = 12;

// Two lines, so that one group is read, masked and keyed while the database stores the one before.
const admitting = together(
  (projectId: number, events: Event[]) => admitEvents(operatorScope(projectId), events),
  (event) => STEPS_PER_BATCH * shareOf(event),
);
const committing = together(
  async (projectId: number, events: Ready[]) => (await commitEvents(projectId, events, { isLive: true })).receipts,
  ({ event }) => shareOf(event),
  giveWay,
);

async function store(projectId: number, events: Event[]): Promise<Receipt[]> {
  if (Math.max(admitting.waitedMs(projectId), committing.waitedMs(projectId)) > LONGEST_WAIT_MS) throw tooBusy();
  const ready = await admitting.join(projectId, events);
  return whileCommitting(projectId, () => committing.join(projectId, ready));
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
  const projectId = allowedProject(scope, "ingest");
  const receipts: Receipt[] = [];
  try {
    for (const batch of inBatches(events)) receipts.push(...(await store(projectId, batch)));
  } catch (error) {
    void countIntake(projectId, channel, countsOf(receipts));
    throw error;
  }
  await countIntake(projectId, channel, [...countsOf(receipts), ...others]);
  return receipts;
}
