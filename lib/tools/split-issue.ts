import { fingerprintNamesSchema, splitIssue } from "@/lib/actions/corrections/split";
import { rowIdSchema } from "@/lib/db/client";
import { CORRECTED_COLUMNS, correctedRows } from "./corrected";
import { defineTool } from "./define-tool";

export const splitIssueTool = defineTool({
  name: "split_issue",
  description:
    "Move some fingerprints of an issue, with their events, to one new issue. Get them from explain_grouping first. " +
    "undo_correction takes it back.",
  writes: { idempotent: false, destructive: true },
  input: {
    issue_id: rowIdSchema,
    fingerprints: fingerprintNamesSchema.describe("Each as its hash, or as it is printed"),
  },
  columns: CORRECTED_COLUMNS,
  run: async (scope, { issue_id, fingerprints }) => correctedRows(await splitIssue(scope, issue_id, fingerprints)),
});
