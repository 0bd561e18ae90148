import type { FoundCluster } from "@/lib/clustering/find-clusters";
import { keepIds } from "@/lib/clustering/keep-ids";
import { labelsOf, type Nameable, sharedTitle } from "@/lib/clustering/labels";
import type { Transaction } from "@/lib/db/client";
import { withProjectLock } from "@/lib/db/locks";
import type { Severity } from "@/lib/grouping/severity";

/** Labels every cluster that has one of these titles. */
async function relabel(tx: Transaction, projectId: number, titles: string[]): Promise<void> {
  const clusters = await tx.$queryRaw<(Nameable & { id: number })[]>`
    SELECT c.id, c.title, i.service, i.places FROM clusters c JOIN issues i ON i.id = c.exemplar_issue_id
    WHERE c.project_id = ${projectId} AND c.title = ANY(${titles}::text[])`;
  await tx.$executeRaw`
    UPDATE clusters c SET label = new.label
    FROM unnest(${clusters.map(({ id }) => id)}::int[], ${labelsOf(clusters)}::text[]) AS new (id, label)
    WHERE c.id = new.id AND c.label <> new.label`;
}

/**
 * Replaces the clusters of some issues in one commit, keeping every id that can be kept.
 * @param severityOf Each issue's severity when it was clustered. One that has risen since stays due for another run.
 */
export function saveClusters(
  projectId: number,
  computed: FoundCluster[],
  severityOf: Map<number, Severity>,
): Promise<void> {
  return withProjectLock(projectId, async (tx) => {
    const issues = await tx.$queryRaw<{ id: number; clusterId: number; count: number; title: string }[]>`
      SELECT id, cluster_id AS "clusterId", count, title FROM issues
      WHERE id = ANY(${computed.flatMap(({ issueIds }) => issueIds)}::int[])`;
    const issueById = new Map(issues.map((issue) => [issue.id, issue]));
    // An issue may have been merged into another since it was clustered.
    const found = computed.flatMap(({ exemplarId, ...cluster }) => {
      const issueIds = cluster.issueIds.filter((id) => issueById.has(id));
      const exemplar = issueById.has(exemplarId) ? exemplarId : issueIds[0];
      return exemplar === undefined ? [] : [{ issueIds, exemplarId: exemplar }];
    });
    const members = found.map(({ issueIds }) => issueIds.flatMap((id) => issueById.get(id) ?? []));
    const ids = keepIds(members);
    const rows = found.map(({ issueIds, exemplarId }, position) => ({
      id: ids[position],
      exemplar: exemplarId,
      severity: severityOf.get(exemplarId),
      title: sharedTitle(issueById.get(exemplarId)?.title ?? "", members[position] ?? []),
      members: issueIds,
    }));

    await tx.$executeRaw`
      WITH found AS MATERIALIZED (
        SELECT coalesce(id, nextval('clusters_id_seq')::int) AS id, exemplar, severity, title, members
        FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb) AS r (id int, exemplar int, severity severity, title text, members int[])
      ), saved AS (
        INSERT INTO clusters (id, project_id, severity, title, label, exemplar_issue_id)
        SELECT id, ${projectId}, severity, title, title, exemplar FROM found
        ON CONFLICT (id) DO UPDATE SET
          severity = excluded.severity, title = excluded.title, exemplar_issue_id = excluded.exemplar_issue_id
      )
      UPDATE issues i SET cluster_id = m.cluster_id, clustered = i.severity = m.severity
      FROM (SELECT id AS cluster_id, severity, unnest(members) AS issue_id FROM found) m
      WHERE i.id = m.issue_id AND (i.cluster_id <> m.cluster_id OR NOT i.clustered)`;
    await tx.$executeRaw`
      DELETE FROM clusters c WHERE id = ANY(${issues.map(({ clusterId }) => clusterId)}::int[])
      AND NOT EXISTS (SELECT FROM issues WHERE cluster_id = c.id)`;
    await relabel(
      tx,
      projectId,
      rows.map(({ title }) => title),
    );
  });
}
