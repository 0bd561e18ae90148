import { joinNearest, type Newcomer } from "@/lib/clustering/join-nearest";
import { NEIGHBOUR_SIMILARITY, NEIGHBOURS } from "@/lib/clustering/thresholds";
import { sql, type Transaction } from "@/lib/db/client";
import { withProjectLock } from "@/lib/db/locks";
import { enqueue } from "@/lib/db/queues";
import { packVector, vectorFrom } from "@/lib/db/vector";

export interface Embedded {
  fingerprintId: number;
  vector: number[];
}

/** Stores vectors, and answers with the fingerprints that had none. */
async function insertVectors(tx: Transaction, projectId: number, batch: Embedded[]): Promise<number[]> {
  const rows = await tx.$queryRaw<{ id: number }[]>`
    INSERT INTO embeddings (fingerprint_id, project_id, vector)
    SELECT id, ${projectId}, ${vectorFrom(sql`vector`)}
    FROM unnest(${batch.map(({ fingerprintId }) => fingerprintId)}::int[], ${batch.map(({ vector }) => packVector(vector))}::text[]) AS new (id, vector)
    -- A fingerprint may have been merged into another while it was being embedded.
    WHERE EXISTS (SELECT FROM fingerprints f WHERE f.id = new.id)
    ON CONFLICT DO NOTHING RETURNING fingerprint_id AS id`;
  return rows.map(({ id }) => id);
}

/** Records the fingerprints' neighbours, and answers with their lone issues, the newest first. */
function linkNeighbours(tx: Transaction, projectId: number, fingerprintIds: number[]) {
  return tx.$queryRaw<Newcomer[]>`
    WITH linked AS (
      UPDATE fingerprints f SET embedded = true, (neighbour_ids, neighbour_similarities) = (
        SELECT coalesce(array_agg(n.fingerprint_id ORDER BY n.similarity DESC, n.fingerprint_id), '{}'),
               coalesce(array_agg(n.similarity ORDER BY n.similarity DESC, n.fingerprint_id), '{}')
        FROM embeddings own, nearest_fingerprints(${projectId}, own.vector, ${NEIGHBOURS + 1}) n
        WHERE own.fingerprint_id = f.id AND n.fingerprint_id <> f.id AND n.similarity >= ${NEIGHBOUR_SIMILARITY}
      )
      WHERE f.id = ANY(${fingerprintIds}::int[])
      RETURNING f.issue_id, f.neighbour_ids, f.neighbour_similarities
    )
    SELECT i.id AS "issueId", i.cluster_id AS "clusterId", nearest.cluster_id AS "nearestClusterId", nearest.similarity
    FROM linked JOIN issues i ON i.id = linked.issue_id, LATERAL (
      SELECT other.cluster_id, n.similarity
      FROM unnest(linked.neighbour_ids, linked.neighbour_similarities) AS n (id, similarity)
      JOIN issues other ON other.id = (SELECT issue_id FROM fingerprints WHERE id = n.id)
      WHERE other.severity = i.severity ORDER BY n.similarity DESC LIMIT 1
    ) nearest
    WHERE NOT EXISTS (SELECT FROM issues WHERE cluster_id = i.cluster_id AND id <> i.id)
    ORDER BY i.id DESC`;
}

/** Stores vectors, puts their issues into the nearest clusters, and asks for clustering. Answers how many were new. */
export function place(projectId: number, batch: Embedded[]): Promise<number> {
  return withProjectLock(projectId, async (tx) => {
    const inserted = await insertVectors(tx, projectId, batch);
    const moves = joinNearest(await linkNeighbours(tx, projectId, inserted));
    if (moves.length > 0) {
      await tx.$executeRaw`
        WITH moves AS (
          SELECT * FROM jsonb_to_recordset(${JSON.stringify(moves)}::jsonb) AS r ("issueId" int, "from" int, "to" int)
        ), moved AS (
          UPDATE issues SET cluster_id = moves."to" FROM moves WHERE id = moves."issueId"
        )
        DELETE FROM clusters WHERE id IN (SELECT "from" FROM moves)`;
    }
    await enqueue(tx, "cluster", projectId);
    return inserted.length;
  });
}
