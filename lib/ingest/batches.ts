import type { Event } from "@/lib/formats/event";

/** Small enough that a request which waits behind one batch does not notice. */
const BATCH = { error: 200, log: 1000, characters: 1_000_000 };

/** A batch is full at 1. */
export const shareOf = ({ kind, raw }: Event) => Math.max(1 / BATCH[kind], raw.length / BATCH.characters);

export function* inBatches(events: Event[]): Generator<Event[]> {
  let [start, filled] = [0, 0];
  for (const [index, event] of events.entries()) {
    if ((filled += shareOf(event)) < 1 && index < events.length - 1) continue;
    yield events.slice(start, index + 1);
    [start, filled] = [index + 1, 0];
  }
}
