import type { SenderKey } from "@/lib/auth/dsn-key";
import { db } from "@/lib/db/client";
import type { EventKind } from "@/lib/formats/event";
import { currentMinute } from "@/lib/clock";
import { together } from "./together";

// An allowance is spent only once events are stored. Were it taken beforehand, a flood that is about to be sampled
// would hold all of it, and shut out the rare error. So whatever begins within the limit passes whole.

const reading = together(async (keyId: number, kinds: EventKind[]) => {
  const usage = await db().keyUsage.findMany({ where: { keyId, minute: { gte: currentMinute() } } });
  return kinds.map((kind) => usage.find((row) => row.kind === kind)?.count ?? 0);
});

const spending = together(async (keyId: number, amounts: { kind: EventKind; count: number }[]) => {
  await db().$executeRaw`
    INSERT INTO key_usage AS u (key_id, kind, minute, count)
    SELECT ${keyId}, kind, ${currentMinute()}, sum(count)
    FROM json_to_recordset(${JSON.stringify(amounts)}::json) AS r (kind event_kind, count int) GROUP BY 2 ORDER BY 2
    ON CONFLICT (key_id, kind) DO UPDATE SET
      count = excluded.count + CASE WHEN u.minute >= excluded.minute THEN u.count ELSE 0 END, minute = greatest(u.minute, excluded.minute)`;
  return amounts;
});

export async function hasAllowance(key: SenderKey, kind: EventKind): Promise<boolean> {
  const limit = key.perMinute[kind];
  return limit === null || (await reading.join(key.id, [kind])).every((used) => used < limit);
}

export async function spend(key: SenderKey, kind: EventKind, count: number): Promise<void> {
  if (key.perMinute[kind] !== null && count > 0) await spending.join(key.id, [{ kind, count }]);
}
