import { db } from "@/lib/db/client";
import { LIMITS } from "@/lib/limits";
import { HOUR_MS } from "@/lib/queries/counts-between";

const hoursAgo = (hours: number) => ({ lt: new Date(Date.now() - hours * HOUR_MS) });

/** Removes what senders leave behind: old counts, the chunks of uploads, and maps that no upload has. */
export async function pruneIntake(): Promise<void> {
  await db().intakeCount.deleteMany({ where: { hour: hoursAgo(24 * LIMITS.intakeDays) } });
  await db().uploadChunk.deleteMany({ where: { createdAt: hoursAgo(1) } });
  await db().sourceMap.deleteMany({ where: { seenAt: hoursAgo(1), scripts: { none: {} } } });
}
