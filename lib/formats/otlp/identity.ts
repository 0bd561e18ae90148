import { hash, randomUUID } from "node:crypto";
import type { Event } from "../event";
import type { Mask } from "../record";

/** An event that has no id yet, and where in its trace it was recorded. */
export interface Recorded {
  event: Event;
  spanId?: string;
  parentSpanId?: string;
}

/** Python names a type with its module on a span, and without it on a log record. */
function exceptionKeyOf({ event, spanId }: Recorded, mask: Mask): string | undefined {
  if (event.kind !== "error" || !spanId) return undefined;
  return JSON.stringify([event.traceId, event.service, event.errorType.split(".").at(-1), mask(event.message)]);
}

/**
 * OTLP has no ids. These are the same when an export is retried, and for an exception that is both logged and recorded
 * on a span. A record without a time cannot be told from its next occurrence, so it is always new. An exception that
 * passed up through several spans is kept where it began.
 */
export function identify(records: Recorded[], body: Buffer, mask: Mask): Event[] {
  const digest = hash("sha256", body);
  const keyed = records.map((record) => ({ ...record, exception: exceptionKeyOf(record, mask) }));
  const passedUp = new Set(
    keyed.flatMap(({ parentSpanId, exception }) => (parentSpanId ? parentSpanId + exception : [])),
  );
  const repeats = new Map<string, number>();
  return keyed
    .filter(({ spanId, exception }) => !exception || !passedUp.has(spanId + exception))
    .map(({ event, exception }) => {
      if (!event.timestamp) return { ...event, id: randomUUID().replaceAll("-", "") };
      const key = exception ? exception + Math.floor(event.timestamp.getTime() / 1000) : digest;
      const repeat = repeats.get(key) ?? 0;
      repeats.set(key, repeat + 1);
      return { ...event, id: hash("sha256", `${key} ${repeat}`).slice(0, 32) };
    });
}
