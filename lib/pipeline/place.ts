import { joinNearest } from "@/lib/clustering/join-nearest";
import { NEIGHBOUR_SIMILARITY, NEIGHBOURS } from "@/lib/clustering/thresholds";
import { type Sql, sql, type Transaction } from "@/lib/db/client";
import { withProjectLock } from "@/lib/db/locks";
import { enqueue } from "@/lib/db/queues";
import { packVector, vectorFrom } from "@/lib/db/vector";
import type { Neighbour } from "@/lib/embeddings/compare";
import { issuesIn } from "./oldest-first";
import { oldestIssues, readLinks, readPoints } from "./read-region";
import { adapterOf } from "./stored-vectors";

export interface Embedded {
  fingerprintId: number;
  vector: number[];
  /** Set for all of a batch or for none. With these it stays outside the index, and is left to clustering. */
  neighbours?: Neighbour[];
}

/** Stores vectors, and answers with the fingerprints that had none. */
async function insertVectors(tx: Transaction, projectId: number, model: string, batch: Embedded[]): Promise<number[]> {
  const ids = batch.map(({ fingerprintId }) => fingerprintId);
  const rows = await tx.$queryRaw<{ id: number }[]>`
    WITH unstaged AS (DELETE FROM staged_embeddings WHERE fingerprint_id = ANY(${ids}::int[]) AND model = ${model})
    INSERT INTO embeddings (fingerprint_id, project_id, vector, indexed)
    SELECT id, ${projectId}, ${vectorFrom(sql`vector`)}, ${!batch[0]?.neighbours}
    FROM unnest(${ids}::int[], ${batch.map(({ vector }) => packVector(vector))}::text[]) AS new (id, vector)
    -- A fingerprint may have been merged into another while it was being embedded.
    WHERE EXISTS (SELECT FROM fingerprints f WHERE f.id = new.id)
    ON CONFLICT DO NOTHING RETURNING fingerprint_id AS id`;
  return rows.map(({ id }) => id);
}

/** SQL for rows of `neighbours`. */
function searchedNeighbours(projectId: number, fingerprintIds: number[]): Sql {
  return sql`
    SELECT own.fingerprint_id, n.fingerprint_id, n.similarity
    FROM embeddings own, nearest_fingerprints(${projectId}, own.vector, ${NEIGHBOURS + 1}) n
    WHERE own.fingerprint_id = ANY(${fingerprintIds}::int[])
      AND n.fingerprint_id <> own.fingerprint_id AND n.similarity >= ${NEIGHBOUR_SIMILARITY}`;
}

function givenNeighbours(batch: Embedded[], fingerprintIds: number[]): Sql {
  const rows = batch
    .filter(({ fingerprintId }) => fingerprintIds.includes(fingerprintId))
    .flatMap(({ fingerprintId, neighbours = [] }) => neighbours.map((other) => ({ fingerprintId, ...other })));
  return sql`SELECT * FROM unnest(${rows.map(({ fingerprintId }) => fingerprintId)}::int[], ${rows.map(({ id }) => id)}::int[], ${rows.map(({ similarity }) => similarity)}::float8[])`;
}

/** Records the fingerprints' neighbours. Answers with their issues that are new and alone, the newest first. */
async function linkNeighbours(tx: Transaction, fingerprintIds: number[], neighbours: Sql): Promise<number[]> {
  // Those of vectors that have since been thrown away. Without statistics, `= ANY` would read the whole table.
  await tx.$executeRaw`
    DELETE FROM neighbours WHERE ctid = ANY(ARRAY(
      SELECT n.ctid FROM unnest(${fingerprintIds}::int[]) AS wanted, LATERAL (SELECT ctid FROM neighbours WHERE fingerprint_id = wanted OFFSET 0) n
    ))`;
  const rows = await tx.$queryRaw<{ id: number }[]>`
    WITH linked AS (
      INSERT INTO neighbours (fingerprint_id, other_id, similarity) ${neighbours}
    ), embedded AS (
      UPDATE fingerprints SET embedded = true WHERE id = ANY(${fingerprintIds}::int[]) RETURNING issue_id
    ), due AS (
      UPDATE issues SET clustered = false WHERE id = ANY(ARRAY(SELECT issue_id FROM embedded)) AND clustered
    )
    SELECT DISTINCT i.id FROM embedded, LATERAL (SELECT * FROM issues WHERE id = embedded.issue_id LIMIT 1) i
    WHERE (SELECT described_issues = 0 AND name IS NULL FROM clusters WHERE id = i.cluster_id)
      AND (SELECT id FROM ${issuesIn(sql`i.cluster_id`)} OFFSET 1 LIMIT 1) IS NULL
    ORDER BY i.id DESC`;
  return rows.map(({ id }) => id);
}

async function moveToNearest(tx: Transaction, projectId: number, newcomerIds: number[]): Promise<void> {
  const adapter = await adapterOf(tx, projectId);
  const links = await readLinks(tx, newcomerIds, adapter);
  if (links.length === 0) return;
  const cores = await oldestIssues(
    tx,
    links.map(({ otherClusterId }) => otherClusterId),
    "all",
  );
  const points = await readPoints(tx, [...new Set([...newcomerIds, ...cores])], adapter);
  const moves = joinNearest(newcomerIds, { points, links, shift: adapter?.shift ?? 0 });
  await tx.$executeRaw`
    WITH moves AS (
      SELECT * FROM jsonb_to_recordset(${JSON.stringify(moves)}::jsonb) AS r ("issueId" int, "to" int)
    ), moved AS (
      UPDATE issues SET cluster_id = moves."to" FROM moves WHERE id = moves."issueId" AND id = ANY(${newcomerIds}::int[])
    )
    DELETE FROM clusters WHERE id = ANY(${moves.map(({ from }) => from)}::int[])`;
}

/** Stores vectors, puts new issues into the nearest clusters, and asks for clustering. Answers how many were new. */
export function place(projectId: number, model: string, batch: Embedded[]): Promise<number> {
  return withProjectLock(projectId, async (tx) => {
    const [{ own }] = await tx.$queryRaw<[{ own: string }]>`
      WITH first AS (UPDATE projects SET embedding_model = ${model} WHERE id = ${projectId} AND embedding_model IS NULL)
      SELECT coalesce(embedding_model, ${model}) AS own FROM projects WHERE id = ${projectId}`;
    // The project has changed its model while these were made.
    if (own !== model) return 0;
    const inserted = await insertVectors(tx, projectId, model, batch);
    const isBacklog = batch[0]?.neighbours !== undefined;
    const neighbours = isBacklog ? givenNeighbours(batch, inserted) : searchedNeighbours(projectId, inserted);
    const newcomerIds = await linkNeighbours(tx, inserted, neighbours);
    if (!isBacklog && newcomerIds.length > 0) await moveToNearest(tx, projectId, newcomerIds);
    await enqueue(tx, "cluster", projectId);
    return inserted.length;
  });
}
