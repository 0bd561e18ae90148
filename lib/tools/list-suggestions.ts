import { rowIdSchema } from "@/lib/db/client";
import { describeVerdict } from "@/lib/grouping/similarity/evidence";
import { listSuggestions } from "@/lib/queries/list-suggestions";
import { cappedLimit, defineTool } from "./define-tool";

export const listSuggestionsTool = defineTool({
  name: "list_suggestions",
  description:
    "List pairs of issues that may be one problem, but were not alike enough to be joined. The strongest come first.",
  input: { issue_id: rowIdSchema.optional().describe("Only those of this issue"), limit: cappedLimit(20, 100) },
  columns: {
    suggestion_id: "integer",
    score: "float",
    issue_id: "integer",
    title: "string",
    other_issue_id: "integer",
    other_title: "string",
    evidence: "string",
  },
  async run(scope, { issue_id, limit }) {
    const { suggestions, total } = await listSuggestions(scope, { issueId: issue_id, limit });
    const rows = suggestions.map(({ id, verdict, newer, older }) => ({
      suggestion_id: id,
      score: Number(verdict.score.toFixed(2)),
      issue_id: newer.id,
      title: newer.title,
      other_issue_id: older.id,
      other_title: older.title,
      evidence: describeVerdict(verdict),
    }));
    return { rows, total };
  },
});
