import { z } from "zod";
import { columnLine, describeTables } from "@/lib/explore/catalog/describe";
import { defineTool } from "../define-tool";

export const describeTablesTool = defineTool({
  name: "describe_tables",
  description:
    "List the tables that run_sql can read, with their columns and types. Name one to have each column described.",
  input: { table: z.string().optional() },
  columns: { table: "string", kind: "string", description: "string", columns: "string" },
  async run(scope, { table }) {
    const rows = (await describeTables(scope, table)).map(({ name, kind, description, columns }) => ({
      table: name,
      kind,
      description,
      columns: columns
        .map((column) => [columnLine(column), table && column.description].filter(Boolean).join(": "))
        .join(table ? "\n" : ", "),
    }));
    return { rows };
  },
});
