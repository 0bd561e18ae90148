import { setTimeout as sleep } from "node:timers/promises";
import { db } from "@/lib/db/client";
import { checkpoint, type WorkOptions } from "@/lib/progress";

/** A request may wait behind one statement. */
const INDEXED_AT_ONCE = 4;

/** Whether so many vectors are outside the index that scanning them is most of the time of a search. */
export async function isIndexBehind(projectId: number): Promise<boolean> {
  const [{ isBehind }] = await db().$queryRaw<[{ isBehind: boolean }]>`
    SELECT EXISTS (SELECT FROM embeddings WHERE project_id = ${projectId} AND NOT indexed OFFSET few_vectors()) AS "isBehind"`;
  return isBehind;
}

/**
 * Enters the vectors that a backlog has left outside the HNSW index. Until then a search scans them, so nobody waits
 * for this. Answers how many there were.
 * @param isGentle Leaves the database to others for half of the time.
 */
export async function indexVectors(
  projectId: number,
  { isGentle = false, ...options }: WorkOptions & { isGentle?: boolean } = {},
): Promise<number> {
  const total = await db().embedding.count({ where: { projectId, indexed: false } });
  let done = 0;
  while (done < total) {
    const began = performance.now();
    // Whoever holds one of them is deleting or indexing it. Waiting for them could deadlock.
    const count = await db().$executeRaw`
      UPDATE embeddings SET indexed = true WHERE fingerprint_id = ANY(ARRAY(
        SELECT fingerprint_id FROM embeddings WHERE project_id = ANY(ARRAY[${projectId}::int]) AND NOT indexed
        ORDER BY project_id LIMIT ${INDEXED_AT_ONCE} FOR UPDATE SKIP LOCKED
      ))`;
    if (count === 0) break;
    done += count;
    if (isGentle) await sleep(performance.now() - began);
    await checkpoint(options, { step: "Indexing vectors", done, total: Math.max(total, done) });
  }
  return done;
}
