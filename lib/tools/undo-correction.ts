import { undoCorrection } from "@/lib/actions/corrections/undo";
import { rowIdSchema } from "@/lib/db/client";
import { CORRECTED_COLUMNS, correctedRows } from "./corrected";
import { defineTool } from "./define-tool";

export const undoCorrectionTool = defineTool({
  name: "undo_correction",
  description:
    "Take back a merge, a split or a rejected suggestion. Later ones of the same issues must be undone first.",
  writes: { idempotent: true, destructive: true },
  input: { correction_id: rowIdSchema },
  columns: CORRECTED_COLUMNS,
  run: async (scope, { correction_id }) => correctedRows(await undoCorrection(scope, correction_id)),
});
