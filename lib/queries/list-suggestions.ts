import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, empty, sql } from "@/lib/db/client";
import { type Verdict, verdictSchema } from "@/lib/grouping/similarity/evidence";
import { type IssueSummary, summariseIssues } from "./get-issue";
import { currentIssueId } from "./selection";

/** SQL, for after FROM, for a project's suggestions `s` with their fingerprints `newer` and `older`. */
export const suggestionsOf = (projectId: number) => sql`
  suggestions s JOIN fingerprints newer ON newer.id = s.fingerprint_id JOIN fingerprints older ON older.id = s.other_id
  WHERE s.project_id = ${projectId}`;

/** SQL that is true while the two are in different issues that nobody has told apart. A merge relabels such pairs. */
export const isOpen = sql`(newer.issue_id <> older.issue_id AND NOT EXISTS (
  SELECT FROM fingerprints a JOIN labelled_pairs l ON l.first_id = a.id JOIN fingerprints b ON b.id = l.second_id
  WHERE NOT l.same AND a.issue_id IN (newer.issue_id, older.issue_id) AND b.issue_id = newer.issue_id + older.issue_id - a.issue_id
))`;

export interface Suggestion {
  /** The id of the newer fingerprint too. */
  id: number;
  otherFingerprintId: number;
  verdict: Verdict;
  newer: IssueSummary;
  older: IssueSummary;
}

/** The open suggestions, one for each pair of issues, the strongest first. */
export async function listSuggestions(
  scope: Scope,
  { issueId, limit, offset = 0 }: { issueId?: number; limit: number; offset?: number },
): Promise<{ suggestions: Suggestion[]; total: number }> {
  const projectId = allowedProject(scope, "read");
  const open = sql`
    SELECT DISTINCT ON (least(newer.issue_id, older.issue_id), greatest(newer.issue_id, older.issue_id))
      s.fingerprint_id AS id, s.other_id, s.score, newer.issue_id AS newer_issue, older.issue_id AS older_issue
    FROM ${suggestionsOf(projectId)} AND ${isOpen}
      ${issueId === undefined ? empty : sql`AND ${currentIssueId(issueId)} IN (newer.issue_id, older.issue_id)`}
    ORDER BY least(newer.issue_id, older.issue_id), greatest(newer.issue_id, older.issue_id), s.score DESC, s.fingerprint_id`;
  const rows = await db().$queryRaw<
    { id: number | null; otherId: number; verdict: unknown; newerIssue: number; olderIssue: number; total: number }[]
  >`
    WITH open AS (${open})
    SELECT id, other_id AS "otherId", newer_issue AS "newerIssue", older_issue AS "olderIssue", total,
      (SELECT verdict FROM suggestions WHERE fingerprint_id = page.id)
    FROM (SELECT count(*)::int AS total FROM open) counted
    LEFT JOIN (SELECT * FROM open ORDER BY score DESC, id LIMIT ${limit} OFFSET ${offset}) page ON true ORDER BY score DESC, id`;

  const listed = rows.flatMap(({ id, ...row }) => (id === null ? [] : [{ id, ...row }]));
  const issues = await summariseIssues(
    db(),
    projectId,
    listed.flatMap((row) => [row.newerIssue, row.olderIssue]),
  );
  const suggestions = listed.flatMap(({ id, otherId, verdict, newerIssue, olderIssue }) => {
    const [newer, older] = [newerIssue, olderIssue].map((wanted) => issues.find((issue) => issue.id === wanted));
    return newer && older
      ? [{ id, otherFingerprintId: otherId, verdict: verdictSchema.parse(verdict), newer, older }]
      : [];
  });
  return { suggestions, total: rows[0]?.total ?? 0 };
}
