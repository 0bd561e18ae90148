import { z } from "zod";
import type { Scope } from "@/lib/auth/scope";
import { AppError } from "@/lib/errors";
import { findTool } from "@/lib/tools/allowed";
import { TOOLS } from "@/lib/tools/catalog";
import type { Tool } from "@/lib/tools/define-tool";
import { tableSchema, toMarkdown } from "@/lib/tools/table";
import { defineEndpoint } from "../endpoint";

const tableFormat = z
  .enum(["structured", "markdown"])
  .default("structured")
  .describe("`markdown` answers with text/markdown");

async function answerOf(
  tool: Tool,
  scope: Scope,
  { table_format, ...input }: Record<string, unknown>,
  { signal }: Request,
) {
  const table = await tool.run(scope, input, signal);
  if (table_format === "structured") return table;
  return new Response(toMarkdown(table), { headers: { "content-type": "text/markdown; charset=utf-8" } });
}

const builtIn = TOOLS.map((tool) =>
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
    (scope, input, request) => answerOf(tool, scope, input, request),
  ),
);

const saved = defineEndpoint(
  {
    method: "POST",
    path: "/tools/{tool_name}",
    summary: "Run a tool that the project has saved",
    description: "The body holds its parameters.",
    access: "read",
    input: z.looseObject({ tool_name: z.string(), table_format: tableFormat }),
    output: tableSchema,
    failures: { 404: "There is no such tool" },
  },
  async (scope, { tool_name: name, ...input }, request) => {
    const tool = await findTool(scope, name, ["saved"]);
    if (tool) return answerOf(tool, scope, input, request);
    throw new AppError(
      "not_found",
      "There is no such tool. /api/v1/openapi.json lists the built-in ones, and the Explore page the saved ones.",
    );
  },
);

export const toolEndpoints = [...builtIn, saved];
