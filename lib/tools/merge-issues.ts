import { issueIdsSchema, mergeIssues } from "@/lib/actions/corrections/merge";
import { CORRECTED_COLUMNS, correctedRows } from "./corrected";
import { defineTool } from "./define-tool";

export const mergeIssuesTool = defineTool({
  name: "merge_issues",
  description:
    "Merge issues that are one problem, or accept a suggestion. The oldest takes in the others, whose ids then lead " +
    "to it. undo_correction takes it back.",
  writes: { idempotent: false, destructive: true },
  input: { issue_ids: issueIdsSchema },
  columns: CORRECTED_COLUMNS,
  run: async (scope, { issue_ids }) => correctedRows(await mergeIssues(scope, issue_ids)),
});
