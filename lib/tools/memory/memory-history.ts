import { listVersions } from "@/lib/memory/read";
import { lineSchema } from "@/lib/passages/prose";
import { offsetArgument } from "../arguments";
import { defineTool } from "../define-tool";
import { ENTRY_COLUMNS, entryRow } from "./entry-columns";

export const memoryHistoryTool = defineTool({
  name: "memory_history",
  description: "The versions of an entry that are kept, the latest first.",
  input: { key: lineSchema, offset: offsetArgument },
  columns: ENTRY_COLUMNS,
  async run(scope, { key, offset }) {
    const versions = await listVersions(scope, key);
    return { rows: versions.slice(offset).map(entryRow), total: versions.length };
  },
});
