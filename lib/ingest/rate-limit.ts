import type { SenderKey } from "@/lib/auth/dsn-key";
import { db } from "@/lib/db/client";
import type { EventKind } from "@/lib/formats/event";
import { currentMinute } from "@/lib/minutes";

/** Gives back what was not stored after all. */
export type Refund = (count: number) => Promise<unknown>;

/**
 * Takes events from a key's allowance for this minute, or answers undefined when it is used up. A batch that begins
 * within the limit passes whole, or one larger than the limit would never pass.
 */
export async function spend(key: SenderKey, kind: EventKind, count: number): Promise<Refund | undefined> {
  const limit = key.perMinute[kind];
  if (limit === null || count === 0) return async () => {};
  const [spent] = await db().$queryRaw<{ minute: number }[]>`
    INSERT INTO key_usage AS u (key_id, kind, minute, count) VALUES (${key.id}, ${kind}::event_kind, ${currentMinute()}, ${count})
    ON CONFLICT (key_id, kind) DO UPDATE SET
      count = excluded.count + CASE WHEN u.minute >= excluded.minute THEN u.count ELSE 0 END, minute = greatest(u.minute, excluded.minute)
    WHERE u.minute < excluded.minute OR u.count < ${limit} RETURNING minute`;
  if (!spent) return undefined;
  return async (decrement) =>
    decrement > 0 &&
    db().keyUsage.updateMany({ where: { keyId: key.id, kind, ...spent }, data: { count: { decrement } } });
}
