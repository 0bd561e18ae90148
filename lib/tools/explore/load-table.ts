import { z } from "zod";
import { loadShape } from "@/lib/explore/tables/load-schema";
import { loadTable } from "@/lib/explore/tables/load-table";
import { defineTool } from "../define-tool";

export const loadTableTool = defineTool({
  name: "load_table",
  description: "Load CSV, JSON lines or a JSON array as a table of the project, to query it or join it with events.",
  writes: { idempotent: false, destructive: true },
  input: {
    ...loadShape,
    format: z.enum(["csv", "json"]).optional().describe("Found by itself if left out"),
    header: z.int().min(0).optional().describe("The line of CSV that names the columns, or 0 for none"),
    content: z.string().describe("The file's text"),
  },
  columns: { name: "string", columns: "string", row_count: "integer", added: "integer" },
  async run(scope, { content, ...input }) {
    const { columns, notes, ...loaded } = await loadTable(scope, content, input);
    const schema = columns.map(({ name, type }) => `${name}: ${type}`).join(", ");
    return { rows: [{ ...loaded, columns: schema }], note: notes.join(" ") };
  },
});
