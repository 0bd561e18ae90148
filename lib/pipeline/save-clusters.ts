import type { FoundCluster } from "@/lib/clustering/find-clusters";
import { type Claim, keepIds } from "@/lib/clustering/keep-ids";
import { sql, type Transaction } from "@/lib/db/client";
import { withProjectLock } from "@/lib/db/locks";
import { describeClusters } from "./describe-clusters";
import { issuesIn } from "./oldest-first";
import { issueState } from "./read-region";

/** Each cluster with the id that it keeps. What has been merged away since it was read is left out. */
async function withIds(tx: Transaction, found: FoundCluster[]) {
  const issues = await tx.$queryRaw<(Claim & { id: number })[]>`
    SELECT i.* FROM unnest(${found.flatMap(({ issueIds }) => issueIds)}::int[]) AS wanted,
      LATERAL (SELECT id, cluster_id AS "clusterId", count FROM issues WHERE id = wanted LIMIT 1) i`;
  // Only clusters that meet need their sizes.
  const meeting = found.flatMap(({ clusterIds }) => (clusterIds.length > 1 ? clusterIds : []));
  const clusters = await tx.$queryRaw<Claim[]>`
    SELECT c.id AS "clusterId", c.name IS NOT NULL AS named, true AS "livesOn",
      CASE WHEN c.id = ANY(${meeting}::int[]) THEN (SELECT sum(count)::float8 FROM issues WHERE cluster_id = c.id) ELSE 0 END AS count
    FROM unnest(${found.flatMap(({ clusterIds }) => clusterIds)}::int[]) AS wanted,
      LATERAL (SELECT * FROM clusters WHERE id = wanted LIMIT 1) c`;
  const issueById = new Map(issues.map((issue) => [issue.id, issue]));
  const clusterById = new Map(clusters.map((cluster) => [cluster.clusterId, cluster]));

  const present = found
    .map(({ issueIds, clusterIds, changed }) => ({
      changed,
      members: issueIds.flatMap((id) => issueById.get(id) ?? []),
      parts: clusterIds.flatMap((id) => clusterById.get(id) ?? []),
    }))
    .filter(({ members }) => members.length > 0);
  const ids = keepIds(present.map(({ members, parts }) => (parts.length > 0 ? parts : members)));
  return present.map(({ members, parts, changed }, position) => ({
    changed,
    id: ids[position],
    members: members.map(({ id }) => id),
    absorbed: parts.map(({ clusterId }) => clusterId).filter((id) => id !== ids[position]),
    sources: members.map(({ clusterId }) => clusterId),
  }));
}

/**
 * Stores clusters in one commit, keeping every id that can be kept. Answers with the ids of those that have changed.
 * @param decided The issues that were clustered, as they were then. One that has changed since stays due.
 */
export function saveClusters(
  projectId: number,
  found: FoundCluster[],
  decided: { id: number; state: string }[],
): Promise<number[]> {
  return withProjectLock(projectId, async (tx) => {
    const rows = await withIds(tx, found);
    const saved = await tx.$queryRaw<{ id: number; changed: boolean }[]>`
      WITH found AS MATERIALIZED (
        SELECT coalesce(id, nextval('clusters_id_seq')::int) AS id, id IS NULL AS new, members, absorbed, changed
        FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb) AS r (id int, members int[], absorbed int[], changed bool)
      ), made AS (
        INSERT INTO clusters (id, project_id, severity, title, label, exemplar_issue_id)
        SELECT found.id, ${projectId}, i.severity, i.title, i.title, i.id
        FROM found, LATERAL (SELECT * FROM issues WHERE id = members[1] LIMIT 1) i WHERE new
      ), moves AS (
        -- An issue that is listed goes there, wherever the rest of its cluster goes.
        SELECT DISTINCT ON (issue_id) issue_id, cluster_id FROM (
          SELECT unnest(members) AS issue_id, id AS cluster_id, 1 AS rank FROM found
          UNION ALL
          SELECT i.id, found.id, 2 FROM found, unnest(absorbed) AS old, LATERAL (SELECT id FROM issues WHERE cluster_id = old OFFSET 0) i
        ) candidates ORDER BY issue_id, rank
      ), moved AS (
        UPDATE issues i SET cluster_id = moves.cluster_id FROM moves
        WHERE i.id = ANY(ARRAY(SELECT issue_id FROM moves)) AND i.id = moves.issue_id AND i.cluster_id <> moves.cluster_id
      )
      SELECT id, changed FROM found`;
    await tx.$executeRaw`
      UPDATE issues i SET clustered = true
      WHERE i.id = ANY(ARRAY(
        SELECT i.id FROM jsonb_to_recordset(${JSON.stringify(decided)}::jsonb) AS was (id int, state text),
          LATERAL (SELECT * FROM issues WHERE id = was.id LIMIT 1) i
        WHERE NOT i.clustered AND was.state = ${issueState}
      ))`;

    const touched = [
      ...new Set([...saved.map(({ id }) => id), ...rows.flatMap((row) => [...row.sources, ...row.absorbed])]),
    ];
    await tx.$executeRaw`
      DELETE FROM clusters c WHERE id = ANY(${touched}::int[]) AND (SELECT id FROM ${issuesIn(sql`c.id`)} LIMIT 1) IS NULL`;
    await describeClusters(tx, projectId, touched);
    return saved.filter(({ changed }) => changed).map(({ id }) => id);
  });
}
