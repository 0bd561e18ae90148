import type { SenderKey } from "@/lib/auth/dsn-key";
import { db } from "@/lib/db/client";
import type { EventKind } from "@/lib/formats/event";
import { currentMinute } from "@/lib/clock";

// An allowance is spent only once events are stored. Were it taken beforehand, a flood that is about to be sampled
// would hold all of it, and shut out the rare error. So whatever begins within the limit passes whole.

export async function hasAllowance(key: SenderKey, kind: EventKind): Promise<boolean> {
  const limit = key.perMinute[kind];
  if (limit === null) return true;
  const where = { keyId: key.id, kind, minute: { gte: currentMinute() }, count: { gte: limit } };
  return (await db().keyUsage.count({ where })) === 0;
}

export async function spend(key: SenderKey, kind: EventKind, count: number): Promise<void> {
  if (key.perMinute[kind] === null || count === 0) return;
  await db().$executeRaw`
    INSERT INTO key_usage AS u (key_id, kind, minute, count) VALUES (${key.id}, ${kind}::event_kind, ${currentMinute()}, ${count})
    ON CONFLICT (key_id, kind) DO UPDATE SET
      count = excluded.count + CASE WHEN u.minute >= excluded.minute THEN u.count ELSE 0 END, minute = greatest(u.minute, excluded.minute)`;
}
