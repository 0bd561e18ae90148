import type { Transaction } from "@/lib/db/client";

/** Small enough that ingest, which waits for the same lock, is not held up for long. */
export const BATCH = 500;

/** Removes stored events, and leaves them counted. Needs the project's lock. */
export async function removeEvents(tx: Transaction, ids: bigint[]): Promise<number> {
  const [{ removed }] = await tx.$queryRaw<[{ removed: number }]>`
    WITH gone AS (
      DELETE FROM events WHERE id = ANY(${ids}::bigint[]) RETURNING issue_id, fingerprint_id, date_trunc('hour', "timestamp") AS hour
    ), hourly AS (
      UPDATE issue_hours h SET unstored = h.unstored + g.count, removed = h.removed + g.count
      FROM (SELECT issue_id, fingerprint_id, hour, count(*) FROM gone GROUP BY 1, 2, 3) g
      WHERE (h.issue_id, h.fingerprint_id, h.hour) = (g.issue_id, g.fingerprint_id, g.hour)
    ), counted AS (
      UPDATE issues i SET unstored = i.unstored + g.count FROM (SELECT issue_id, count(*) FROM gone GROUP BY 1) g WHERE i.id = g.issue_id
    )
    SELECT count(*)::int AS removed FROM gone`;
  return removed;
}
