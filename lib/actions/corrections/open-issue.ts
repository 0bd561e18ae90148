import type { Transaction } from "@/lib/db/client";
import type { IssueBefore } from "./record";

/**
 * Makes an open issue for fingerprints that are about to move to it, under the ids that it once had if any are given. Its
 * title and counts are those of the issue that they leave until it is settled.
 */
export async function openIssueBeside(
  tx: Transaction,
  sourceId: number,
  issue: Pick<IssueBefore, "leadFingerprintId"> & Partial<IssueBefore>,
): Promise<number> {
  const {
    id = null,
    clusterId = null,
    firstClusterId = null,
    clusterName = null,
    openedAt = null,
    leadFingerprintId,
  } = issue;
  const [opened] = await tx.$queryRaw<[{ id: number }]>`
    WITH new AS MATERIALIZED (
      SELECT coalesce(${id}::int, nextval('issues_id_seq')::int) AS id, coalesce(${clusterId}::int, nextval('clusters_id_seq')::int) AS cluster_id,
        i.project_id, i.kind, i.severity, i.first_seen, f.title
      FROM issues i, fingerprints f WHERE i.id = ${sourceId} AND f.id = ${leadFingerprintId}
    ), cluster AS (
      INSERT INTO clusters (id, project_id, severity, title, label, name, exemplar_issue_id)
      SELECT cluster_id, project_id, severity, title, coalesce(${clusterName}::text, title), ${clusterName}::text, id FROM new
      ON CONFLICT (id) DO NOTHING
    ), unpointed AS (
      DELETE FROM merged_issues WHERE id = ${id}::int
    )
    INSERT INTO issues (id, project_id, cluster_id, first_cluster_id, lead_fingerprint_id, kind, title, severity, count, first_seen, last_seen, opened_at)
    SELECT id, project_id, cluster_id, coalesce(${firstClusterId}::int, cluster_id), ${leadFingerprintId}, kind, title, severity,
      0, first_seen, first_seen, ${openedAt}::timestamp
    FROM new RETURNING id`;
  return opened.id;
}
