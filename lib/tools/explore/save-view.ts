import { z } from "zod";
import { saveAsView } from "@/lib/explore/keep";
import { queryShape } from "@/lib/explore/query";
import { tableNameSchema } from "@/lib/explore/tables/name";
import { listedColumns } from "@/lib/plan/text";
import { defineTool } from "../define-tool";

export const saveViewTool = defineTool({
  name: "save_view",
  description: "Keep a query under a name, as a table whose rows are always current.",
  writes: { idempotent: true, destructive: true },
  input: {
    name: tableNameSchema,
    ...queryShape,
    mode: z.enum(["create", "overwrite"]).default("create"),
    description: z.string().optional(),
  },
  columns: { table: "string", columns: "string" },
  async run(scope, input) {
    const { name, columns } = await saveAsView(scope, input);
    return { rows: [{ table: name, columns: listedColumns(columns) }] };
  },
});
