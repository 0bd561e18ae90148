import { z } from "zod";
import { dropTable } from "@/lib/explore/tables/drop-table";
import { defineTool } from "../define-tool";

export const dropTableTool = defineTool({
  name: "drop_table",
  description: "Remove one of the project's own tables with its rows, or a view. This cannot be undone.",
  writes: { idempotent: true, destructive: true },
  input: { name: z.string() },
  columns: { name: "string", kind: "string" },
  run: async (scope, { name }) => ({ rows: [await dropTable(scope, name)] }),
});
