import { toSql } from "pgvector";
import { JOIN_SIMILARITY, NEIGHBOUR_SIMILARITY, NEIGHBOURS } from "@/lib/clustering/thresholds";
import type { Transaction } from "@/lib/db/client";
import { withProjectLock } from "@/lib/db/locks";
import { enqueue } from "@/lib/db/queues";

export interface Embedded {
  fingerprintId: number;
  vector: number[];
}

/**
 * Records a fingerprint's neighbours. If its issue is still alone, and the nearest of its severity is close enough,
 * it joins that one's cluster; otherwise it stays in its own, as noise.
 */
function linkAndJoin(tx: Transaction, projectId: number, fingerprintId: number) {
  return tx.$executeRaw`
    WITH own AS (
      SELECT i.id, i.cluster_id, i.severity, e.vector
      FROM embeddings e JOIN fingerprints f ON f.id = e.fingerprint_id JOIN issues i ON i.id = f.issue_id
      WHERE e.fingerprint_id = ${fingerprintId}
    ), near AS (
      SELECT n.fingerprint_id, n.similarity, other.*
      FROM own, nearest_fingerprints(${projectId}, own.vector, ${NEIGHBOURS + 1}) n, LATERAL (
        SELECT i.cluster_id, i.severity FROM fingerprints f JOIN issues i ON i.id = f.issue_id WHERE f.id = n.fingerprint_id LIMIT 1
      ) other
      WHERE n.fingerprint_id <> ${fingerprintId} AND n.similarity >= ${NEIGHBOUR_SIMILARITY}
    ), linked AS (
      UPDATE fingerprints SET
        embedded = true,
        neighbour_ids = ARRAY(SELECT fingerprint_id FROM near ORDER BY similarity DESC, fingerprint_id),
        neighbour_similarities = ARRAY(SELECT similarity FROM near ORDER BY similarity DESC, fingerprint_id)
      WHERE id = ${fingerprintId}
    ), target AS (
      SELECT near.cluster_id FROM near, own
      WHERE near.similarity >= ${JOIN_SIMILARITY} AND near.severity = own.severity
        AND NOT EXISTS (SELECT FROM issues WHERE cluster_id = own.cluster_id AND id <> own.id)
      ORDER BY near.similarity DESC LIMIT 1
    ), moved AS (
      UPDATE issues SET cluster_id = (SELECT cluster_id FROM target)
      WHERE id = (SELECT id FROM own) AND cluster_id <> (SELECT cluster_id FROM target)
      RETURNING id
    )
    DELETE FROM clusters WHERE id = (SELECT cluster_id FROM own) AND EXISTS (SELECT FROM moved)`;
}

/** Stores vectors, puts their issues into the nearest clusters, and asks for clustering. Answers how many were new. */
export function place(projectId: number, batch: Embedded[]): Promise<number> {
  return withProjectLock(projectId, async (tx) => {
    let placed = 0;
    // One at a time, so that each sees where the one before it went.
    for (const { fingerprintId, vector } of batch) {
      const inserted = await tx.$executeRaw`
        INSERT INTO embeddings (fingerprint_id, project_id, vector) VALUES (${fingerprintId}, ${projectId}, ${toSql(vector)}::vector)
        ON CONFLICT DO NOTHING`;
      if (inserted > 0) await linkAndJoin(tx, projectId, fingerprintId);
      placed += inserted;
    }
    await enqueue(tx, "cluster", projectId);
    return placed;
  });
}
