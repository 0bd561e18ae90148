import { sql, type Transaction } from "@/lib/db/client";

export interface Merge {
  from: number;
  into: number;
  /** The fingerprint of `into` that the events get. */
  fingerprint: number;
}

/** Moves issues' events and counts into others, and leaves a pointer from each old id. Needs the project's lock. */
export async function mergeIssues(tx: Transaction, list: Merge[]): Promise<void> {
  if (list.length === 0) return;
  const merges = sql`jsonb_to_recordset(${JSON.stringify(list)}::jsonb) AS m ("from" int, "into" int, fingerprint int)`;
  const gone = sql`ANY(${list.map(({ from }) => from)}::int[])`;

  const left = await tx.$queryRaw<{ id: number }[]>`
    WITH old AS (
      SELECT i.*, m."into" FROM issues i JOIN ${merges} ON m."from" = i.id WHERE i.id = ${gone}
    ), moved AS (
      UPDATE events e SET issue_id = m."into", fingerprint_id = m.fingerprint
      FROM ${merges} WHERE e.issue_id = m."from" AND e.issue_id = ${gone}
    ), hourly AS (
      INSERT INTO issue_hours (project_id, issue_id, hour, count, unparsed)
      SELECT h.project_id, old."into", h.hour, sum(h.count), sum(h.unparsed)
      FROM old JOIN issue_hours h ON h.issue_id = old.id GROUP BY 1, 2, 3
      ON CONFLICT (issue_id, hour) DO UPDATE
      SET count = issue_hours.count + excluded.count, unparsed = issue_hours.unparsed + excluded.unparsed
    ), counted AS (
      UPDATE issues i SET
        count = i.count + added.count, first_seen = least(i.first_seen, added.first),
        last_seen = greatest(i.last_seen, added.last), severity = greatest(i.severity, added.severity), clustered = false
      FROM (
        SELECT "into", sum(count) AS count, min(first_seen) AS first, max(last_seen) AS last, max(severity) AS severity
        FROM old GROUP BY 1
      ) added WHERE i.id = added."into"
    ), pointed_on AS (
      UPDATE merged_issues p SET into_id = old."into" FROM old WHERE p.into_id = old.id
    ), pointed AS (
      INSERT INTO merged_issues (id, into_id, first_cluster_id) SELECT id, "into", first_cluster_id FROM old
    )
    SELECT cluster_id AS id FROM old UNION SELECT cluster_id FROM issues WHERE id IN (SELECT "into" FROM old)`;
  await tx.$executeRaw`DELETE FROM issues WHERE id = ${gone}`;

  const touched = sql`ANY(${left.map(({ id }) => id)}::int[])`;
  await tx.$executeRaw`
    WITH members AS (
      SELECT cluster_id, min(id) AS oldest, max(severity) AS severity FROM issues WHERE cluster_id = ${touched} GROUP BY 1
    ), emptied AS (
      DELETE FROM clusters WHERE id = ${touched} AND id NOT IN (SELECT cluster_id FROM members)
    ), due AS (
      UPDATE issues SET clustered = false WHERE id IN (SELECT oldest FROM members)
    )
    UPDATE clusters c SET severity = members.severity,
      exemplar_issue_id = CASE WHEN c.exemplar_issue_id = ${gone} THEN members.oldest ELSE c.exemplar_issue_id END
    FROM members WHERE c.id = members.cluster_id`;
}
