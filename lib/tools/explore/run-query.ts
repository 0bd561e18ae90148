import { planArgument } from "@/lib/explore/query";
import { runQuery } from "@/lib/explore/run";
import { defineOpenTool } from "../define-tool";
import { runArguments } from "./arguments";

export const runQueryTool = defineOpenTool({
  name: "run_query",
  description: "Run a query that a program has built as a plan. To write one yourself, use run_sql.",
  input: { plan: planArgument, ...runArguments },
  run: runQuery,
});
