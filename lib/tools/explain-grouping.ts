import { rowIdSchema } from "@/lib/db/client";
import { printFingerprint } from "@/lib/grouping/fingerprint";
import { getIssue } from "@/lib/queries/get-issue";
import { listFingerprints } from "@/lib/queries/list-fingerprints";
import { cappedLimit, defineTool } from "./define-tool";

export const explainGrouping = defineTool({
  name: "explain_grouping",
  description: "List the fingerprints that an issue holds, each with its events and why it is in that issue.",
  input: { issue_id: rowIdSchema, limit: cappedLimit(20, 200) },
  columns: {
    issue_id: "integer",
    hash: "string",
    fingerprint: "string",
    count: "integer",
    reason: "string",
    error_id: "string",
    correction_id: "integer",
  },
  async run(scope, { issue_id, limit }) {
    const issue = await getIssue(scope, issue_id);
    const fingerprints = await listFingerprints(scope, { issueId: issue.id, limit });
    const rows = fingerprints.map((row) => ({
      ...row,
      issue_id: issue.id,
      fingerprint: printFingerprint(row.parts),
      error_id: row.firstEventId,
      correction_id: row.movedBy?.id,
    }));
    return { rows, total: issue.fingerprints };
  },
});
