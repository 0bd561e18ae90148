import { sql, type Transaction } from "@/lib/db/client";
import { noticeLastReturns } from "./notice-returns";
import { settleIssues } from "./settle-issues";

interface Placed {
  id: number;
  issueId: number;
}

/** Gives the events and counts of fingerprints to others, and removes them. Needs the project's lock. */
export async function absorbFingerprints(tx: Transaction, list: { from: Placed; into: Placed }[]): Promise<void> {
  if (list.length === 0) return;
  const rows = list.map(({ from, into }) => ({
    old: from.id,
    old_issue: from.issueId,
    new: into.id,
    new_issue: into.issueId,
  }));
  const moves = sql`jsonb_to_recordset(${JSON.stringify(rows)}::jsonb) AS m (old int, old_issue int, new int, new_issue int)`;
  const oldIssues = sql`ANY(${rows.map((row) => row.old_issue)}::int[])`;
  await tx.$executeRaw`
    WITH moved AS (
      UPDATE events e SET issue_id = m.new_issue, fingerprint_id = m.new
      FROM ${moves} WHERE e.issue_id = ${oldIssues} AND e.fingerprint_id = m.old
    ), hourly AS (
      INSERT INTO issue_hours (project_id, issue_id, fingerprint_id, hour, count, unparsed, unstored, removed, severity, first_seen, last_seen)
      SELECT project_id, m.new_issue, m.new, hour, sum(count), sum(unparsed), sum(unstored), sum(removed), max(severity), min(first_seen), max(last_seen)
      FROM issue_hours h JOIN ${moves} ON h.fingerprint_id = m.old WHERE h.issue_id = ${oldIssues}
      GROUP BY 1, 2, 3, 4 ON CONFLICT (issue_id, fingerprint_id, hour) DO UPDATE SET
        count = issue_hours.count + excluded.count, unparsed = issue_hours.unparsed + excluded.unparsed,
        unstored = issue_hours.unstored + excluded.unstored, removed = issue_hours.removed + excluded.removed,
        severity = greatest(issue_hours.severity, excluded.severity),
        first_seen = least(issue_hours.first_seen, excluded.first_seen), last_seen = greatest(issue_hours.last_seen, excluded.last_seen)
    ), by_minute AS (
      INSERT INTO issue_minutes (project_id, issue_id, fingerprint_id, minute, count)
      SELECT project_id, m.new_issue, m.new, minute, sum(count)
      FROM issue_minutes h JOIN ${moves} ON h.fingerprint_id = m.old WHERE h.issue_id = ${oldIssues}
      GROUP BY 1, 2, 3, 4 ON CONFLICT (issue_id, fingerprint_id, minute) DO UPDATE SET count = issue_minutes.count + excluded.count
    ), tagged AS (
      INSERT INTO issue_tags (project_id, issue_id, fingerprint_id, key, value, count, first_seen, last_seen)
      SELECT project_id, m.new_issue, m.new, key, value, sum(count), min(first_seen), max(last_seen)
      FROM issue_tags h JOIN ${moves} ON h.fingerprint_id = m.old WHERE h.issue_id = ${oldIssues}
      GROUP BY 1, 2, 3, 4, 5 ON CONFLICT (issue_id, key, value, fingerprint_id) DO UPDATE SET count = issue_tags.count + excluded.count,
        first_seen = least(issue_tags.first_seen, excluded.first_seen), last_seen = greatest(issue_tags.last_seen, excluded.last_seen)
    ), pointed_on AS (
      UPDATE merged_issues p SET fingerprint_id = m.new FROM ${moves} WHERE p.fingerprint_id = m.old
    )
    UPDATE issues i SET lead_fingerprint_id = m.new FROM ${moves} WHERE i.id = m.old_issue AND i.lead_fingerprint_id = m.old`;
  // Whoever had taken on the problem still has it.
  const takers = await tx.$queryRaw<{ id: number; projectId: number }[]>`
    UPDATE issues i SET assignee_id = coalesce(i.assignee_id, theirs.assignee_id), fix_note = coalesce(i.fix_note, theirs.fix_note) FROM (
      SELECT m.new_issue, min(old.assignee_id) AS assignee_id, min(old.fix_note) AS fix_note FROM ${moves} JOIN issues old ON old.id = m.old_issue GROUP BY 1
    ) theirs WHERE i.id = theirs.new_issue RETURNING i.id, i.project_id AS "projectId"`;
  await tx.$executeRaw`DELETE FROM fingerprints WHERE id = ANY(${rows.map(({ old }) => old)}::int[])`;
  await settleIssues(
    tx,
    rows.flatMap((row) => [row.old_issue, row.new_issue]),
  );
  // What is still happening is not hidden in a resolved issue.
  if (takers[0])
    await noticeLastReturns(
      tx,
      takers[0].projectId,
      takers.map(({ id }) => id),
    );
}
