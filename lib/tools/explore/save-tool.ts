import { AppError } from "@/lib/errors";
import { saveTool, saveToolShape } from "@/lib/explore/saved-tools/write";
import { listedColumns } from "@/lib/plan/text";
import { defineTool } from "../define-tool";

/** The agent's own, which is in no set. */
export const MORE_TOOLS = "more_tools";

/** The catalog says what is built in, since it cannot be imported by one of its tools. */
export const saveToolTool = (isBuiltIn: (name: string) => boolean) =>
  defineTool({
    name: "save_tool",
    description: "Keep a query with parameters as a tool, which appears at once in chat, MCP and REST.",
    writes: { idempotent: true, destructive: true },
    input: saveToolShape,
    columns: { name: "string", description: "string", params: "string", columns: "string", result_limit: "integer" },
    async run(scope, input) {
      if (isBuiltIn(input.name) || input.name === MORE_TOOLS)
        throw new AppError(
          "invalid_input",
          `${input.name} is a built-in tool. Choose another name, such as my_${input.name}.`,
        );
      const { parameters, columns, resultLimit, ...tool } = await saveTool(scope, input);
      return {
        rows: [
          { ...tool, params: listedColumns(parameters), columns: listedColumns(columns), result_limit: resultLimit },
        ],
      };
    },
  });
