import { z } from "zod";
import { profileTable } from "@/lib/explore/profile";
import { defineTool } from "../define-tool";

export const profileTableTool = defineTool({
  name: "profile_table",
  description:
    "Show what each column of a table holds: its nulls, distinct values, range and commonest values. Use it to learn what to filter by.",
  input: { table: z.string() },
  columns: {
    column: "string",
    type: "string",
    rows: "integer",
    nulls: "integer",
    distinct_values: "integer",
    min: "string",
    max: "string",
    commonest: "string",
  },
  async run(scope, { table }) {
    const { columns, note } = await profileTable(scope, table);
    return { rows: columns, note };
  },
});
