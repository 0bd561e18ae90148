import { db, type Sql, sql, type Transaction } from "@/lib/db/client";
import { withProjectLock } from "@/lib/db/locks";

const ROWS_AT_ONCE = 2000;

/**
 * Deletes in short commits. It waits for no row, so it cannot deadlock with writers who take them in another order;
 * one that is in use stays until the next run.
 * @param projectId Only that project's rows go, under its lock. They are found before it is taken, which is the slow part.
 */
export async function removeRows(
  table: Sql,
  condition: Sql,
  { projectId, signal }: { projectId?: number; signal?: AbortSignal },
): Promise<void> {
  const isDue = projectId === undefined ? condition : sql`project_id = ${projectId} AND (${condition})`;
  while (!signal?.aborted) {
    const [{ places }] = await db().$queryRaw<[{ places: string[] }]>`
      SELECT ARRAY(SELECT ctid::text FROM ${table} WHERE ${isDue} LIMIT ${ROWS_AT_ONCE}) AS places`;
    if (places.length === 0) return;
    // Another row may have taken a place since, so the condition is asked again, in a form that no index can answer.
    const remove = (tx: Transaction) => tx.$executeRaw`
      DELETE FROM ${table} WHERE ctid = ANY(ARRAY(
        SELECT ctid FROM ${table} WHERE ctid = ANY(${places}::text[]::tid[]) AND (${isDue}) IS TRUE FOR UPDATE SKIP LOCKED
      ))`;
    if ((await (projectId === undefined ? remove(db()) : withProjectLock(projectId, remove))) === 0) return;
  }
}
