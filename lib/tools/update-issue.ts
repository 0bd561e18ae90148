import { changeShape } from "@/lib/actions/workflow/change";
import { updateIssues } from "@/lib/actions/workflow/update";
import { rowIdSchema } from "@/lib/db/client";
import { defineTool } from "./define-tool";
import { ISSUE_COLUMNS, rowsOfIssue } from "./issue-columns";

export const updateIssueTool = defineTool({
  name: "update_issue",
  description: "Resolve, ignore, open again, assign or comment on an issue. What is left out stays as it is.",
  writes: { idempotent: false, destructive: true },
  input: { issue_id: rowIdSchema, ...changeShape },
  columns: ISSUE_COLUMNS,
  async run(scope, { issue_id, ...change }) {
    const {
      issueIds: [id = issue_id],
      withoutRelease,
    } = await updateIssues(scope, [issue_id], change);
    return {
      // A writing tool answers with what it changed, even to a token that may only write.
      rows: await rowsOfIssue({ ...scope, rights: ["read"] }, id),
      note: withoutRelease > 0 ? "Its events name no release, so it is resolved now." : undefined,
    };
  },
});
