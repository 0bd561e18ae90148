import { z } from "zod";
import { saveResult, wholeResultShape } from "@/lib/explore/keep";
import { tableNameSchema } from "@/lib/explore/tables/name";
import { SAVE_MODES } from "@/lib/explore/tables/place";
import { listedColumns } from "@/lib/plan/text";
import { defineTool } from "../define-tool";

export const saveTableTool = defineTool({
  name: "save_table",
  description: "Keep the rows of a query's result as a table of the project, which everyone in it can query.",
  writes: { idempotent: false, destructive: true },
  input: {
    name: tableNameSchema,
    ...wholeResultShape,
    mode: z.enum(SAVE_MODES).default("create"),
    description: z.string().optional(),
  },
  columns: { table: "string", columns: "string", row_count: "integer", added: "integer" },
  async run(scope, input) {
    const { name, columns, rowCount, added, note } = await saveResult(scope, input);
    return { rows: [{ table: name, columns: listedColumns(columns), row_count: rowCount, added }], note };
  },
});
