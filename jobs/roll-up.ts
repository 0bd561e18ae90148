import { HOUR_MS } from "@/lib/clock";
import { db, sql, type Transaction } from "@/lib/db/client";
import { withProjectLock } from "@/lib/db/locks";
import { markOf, MARKS, shifted } from "@/lib/queries/counts-in-range";
import { busyInHour, volumeOfHour } from "@/lib/queries/hour-totals";

/** Ingest waits for so many. */
const HOURS_AT_ONCE = 6;

async function moveMark(tx: Transaction, projectId: number, hour: Date): Promise<void> {
  for (const { days, before } of MARKS) {
    const rows = shifted(
      projectId,
      markOf(projectId, days),
      sql`(${hour}::timestamp - ${days}::int * interval '1 day')`,
    );
    await tx.$executeRaw`
      UPDATE issues i SET ${before} = ${before} - c.count FROM (SELECT issue_id, sum(count) AS count FROM (${rows}) c GROUP BY 1) c
      WHERE i.id = c.issue_id`;
  }
  await tx.$executeRaw`UPDATE projects SET marked_at = ${hour} WHERE id = ${projectId}`;
}

function addUpHours(tx: Transaction, projectId: number): Promise<number> {
  return tx.$executeRaw`
    UPDATE hour_totals t SET is_stale = false, (error, warn, info) = (${volumeOfHour}),
      (busy_issues, busy_counts) = (SELECT coalesce(array_agg(issue_id), '{}'), coalesce(array_agg(count), '{}') FROM (${busyInHour}) b)
    WHERE project_id = ${projectId} AND hour = ANY(ARRAY(
      SELECT hour FROM hour_totals WHERE project_id = ${projectId} AND is_stale ORDER BY hour DESC LIMIT ${HOURS_AT_ONCE}
    ))`;
}

/** Brings the rollups up to the present. The desk shows the same without this, but has to read more for it. */
export async function rollUp(signal?: AbortSignal): Promise<void> {
  const hour = new Date(Math.floor(Date.now() / HOUR_MS) * HOUR_MS);
  const projects = await db().$queryRaw<{ id: number; isBehind: boolean; stale: number }[]>`
    SELECT id, marked_at <> ${hour} AS "isBehind", (SELECT count(*)::int FROM hour_totals WHERE project_id = p.id AND is_stale) AS stale
    FROM projects p WHERE NOT is_deleted`;
  for (const { id, isBehind, stale } of projects) {
    if (isBehind && !signal?.aborted) await withProjectLock(id, (tx) => moveMark(tx, id, hour));
    for (let left = stale; left > 0 && !signal?.aborted; left -= HOURS_AT_ONCE)
      await withProjectLock(id, (tx) => addUpHours(tx, id));
  }
}
