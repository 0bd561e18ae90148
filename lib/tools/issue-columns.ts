import type { Scope } from "@/lib/auth/scope";
import { searchIssues } from "@/lib/queries/search/search-issues";
import type { IssueRow } from "@/lib/workflow/issue-row";

export const ISSUE_COLUMNS = {
  issue_id: "integer",
  title: "string",
  status: "string",
  severity: "string",
  count: "integer",
  users: "integer",
  kind: "string",
  service: "string",
  culprit: "string",
  assignee: "string",
  first_seen: "timestamp",
  last_seen: "timestamp",
  is_new: "boolean",
  is_spiking: "boolean",
  fix_note: "string",
  status_since: "timestamp",
} as const;

export const toIssueRow = (issue: IssueRow) => ({
  ...issue,
  issue_id: issue.id,
  culprit: issue.places[0],
  first_seen: issue.firstSeen,
  last_seen: issue.lastSeen,
  is_new: issue.isNew,
  is_spiking: issue.spike !== null,
  fix_note: issue.fixNote,
  status_since: issue.statusSince,
});

/** One issue as the search lists it. */
export async function rowsOfIssue(scope: Scope, issueId: number) {
  return (await searchIssues(scope, { query: "", issueIds: [issueId], sort: "count", limit: 1 })).issues.map(
    toIssueRow,
  );
}
