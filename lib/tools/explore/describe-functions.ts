import { z } from "zod";
import { FUNCTION_GROUPS, FUNCTION_LIST } from "@/lib/explore/functions";
import { defineTool } from "../define-tool";

export const describeFunctionsTool = defineTool({
  name: "describe_functions",
  description: "List the functions and operators that run_sql has. There are no others.",
  input: { group: z.enum(Object.keys(FUNCTION_GROUPS)).optional() },
  columns: { group: "string", usage: "string", description: "string" },
  run: async (_, { group }) => ({ rows: FUNCTION_LIST.filter((each) => each.group === (group ?? each.group)) }),
});
