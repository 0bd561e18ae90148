import { sql, type Transaction } from "@/lib/db/client";
import { USER } from "@/lib/search/tags";

/** The clusters' ids, for those that are left and those that are gone. */
async function recount(tx: Transaction, issueIds: number[]): Promise<number[]> {
  const rows = await tx.$queryRaw<{ clusterId: number }[]>`
    WITH touched AS (
      SELECT i.*, lead.id AS lead_id FROM issues i LEFT JOIN LATERAL (
        SELECT id FROM fingerprints WHERE issue_id = i.id ORDER BY id = i.lead_fingerprint_id DESC, id LIMIT 1
      ) lead ON true WHERE i.id = ANY(${issueIds}::int[])
    ), counted AS (
      UPDATE issues i SET clustered = false,
        (lead_fingerprint_id, title, places, service) = (
          SELECT id, title, places, nullif(parts->>'service', '') FROM fingerprints WHERE id = touched.lead_id
        ),
        (count, unstored, severity, first_seen, last_seen) = (
          SELECT sum(count), sum(unstored), max(severity), min(first_seen), max(last_seen) FROM issue_hours WHERE issue_id = i.id
        ),
        ignored_until_count = i.ignored_until_count - i.count + (SELECT sum(count) FROM issue_hours WHERE issue_id = i.id),
        users = (SELECT count(DISTINCT value) FROM issue_tags WHERE issue_id = i.id AND key = ${USER})
      FROM touched WHERE i.id = touched.id AND touched.lead_id IS NOT NULL
    ), pointed AS (
      INSERT INTO merged_issues (id, fingerprint_id, first_cluster_id)
      SELECT id, lead_fingerprint_id, first_cluster_id FROM touched WHERE lead_id IS NULL
    ), emptied AS (
      DELETE FROM issues WHERE id IN (SELECT id FROM touched WHERE lead_id IS NULL)
    )
    SELECT DISTINCT cluster_id AS "clusterId" FROM touched`;
  return rows.map(({ clusterId }) => clusterId);
}

/**
 * Makes issues and their clusters right after fingerprints have come or gone. An issue that is left with none becomes
 * a pointer to its lead fingerprint. Needs the project's lock.
 */
export async function settleIssues(tx: Transaction, issueIds: number[]): Promise<void> {
  const touched = sql`ANY(${await recount(tx, issueIds)}::int[])`;
  await tx.$executeRaw`
    WITH members AS (
      SELECT cluster_id, array_agg(id ORDER BY id) AS ids, max(severity) AS severity FROM issues WHERE cluster_id = ${touched} GROUP BY 1
    ), emptied AS (
      DELETE FROM clusters WHERE id = ${touched} AND id NOT IN (SELECT cluster_id FROM members)
    ), due AS (
      UPDATE issues SET clustered = false WHERE id IN (SELECT ids[1] FROM members)
    )
    UPDATE clusters c SET severity = members.severity,
      exemplar_issue_id = CASE WHEN c.exemplar_issue_id = ANY(ids) THEN c.exemplar_issue_id ELSE ids[1] END
    FROM members WHERE c.id = members.cluster_id`;
}
