import { rollBack, rollbackShape } from "@/lib/memory/write";
import { defineTool } from "../define-tool";
import { ENTRY_COLUMNS, entryRow } from "./entry-columns";

export const rollbackMemoryTool = defineTool({
  name: "rollback_memory",
  description: "Make an earlier version of an entry current, by writing it again as a new one.",
  writes: { idempotent: false, destructive: false },
  input: rollbackShape,
  columns: ENTRY_COLUMNS,
  run: async (scope, input) => ({ rows: [entryRow(await rollBack(scope, input))] }),
});
