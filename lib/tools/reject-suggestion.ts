import { rejectSuggestion } from "@/lib/actions/corrections/suggestions";
import { rowIdSchema } from "@/lib/db/client";
import { CORRECTED_COLUMNS, correctedRows } from "./corrected";
import { defineTool } from "./define-tool";

export const rejectSuggestionTool = defineTool({
  name: "reject_suggestion",
  description: "Say that the two issues of a suggestion are different problems, so that they are not suggested again.",
  writes: { idempotent: true, destructive: false },
  input: { suggestion_id: rowIdSchema },
  columns: CORRECTED_COLUMNS,
  run: async (scope, { suggestion_id }) => correctedRows(await rejectSuggestion(scope, suggestion_id)),
});
