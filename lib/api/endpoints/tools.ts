import { z } from "zod";
import { TOOLS } from "@/lib/tools/catalog";
import { tableSchema, toMarkdown } from "@/lib/tools/table";
import { defineEndpoint } from "../endpoint";

const tableFormat = z
  .enum(["structured", "markdown"])
  .default("structured")
  .describe("`markdown` answers with text/markdown");

export const toolEndpoints = TOOLS.map((tool) =>
  defineEndpoint(
    {
      method: "POST",
      path: `/tools/${tool.name}`,
      summary: `Run the tool ${tool.name}`,
      description: tool.description,
      access: tool.right,
      input: tool.input.extend({ table_format: tableFormat }),
      output: tableSchema,
    },
    async (scope, { table_format, ...input }) => {
      const table = await tool.run(scope, input);
      if (table_format === "structured") return table;
      return new Response(toMarkdown(table), { headers: { "content-type": "text/markdown; charset=utf-8" } });
    },
  ),
);
