import { queryShape } from "@/lib/explore/query";
import { runRequestSchema } from "@/lib/explore/run";
import { startRun } from "@/lib/explore/runs/runs";
import { defineOpenTool } from "../define-tool";
import { mostRowsArgument, runArguments } from "./arguments";
import { runTable } from "./run-row";

const { params, skip_too_large, lineage } = runArguments;

export const startQueryTool = defineOpenTool({
  name: "start_query",
  description:
    "Run a query as a job, when run_sql says that it is too long or needs confirmation. It may cost money: call explain first, and tell the user.",
  writes: { idempotent: false, destructive: false },
  input: {
    ...queryShape,
    params,
    skip_too_large,
    lineage,
    max_rows: mostRowsArgument,
    max_cost_usd: runRequestSchema.shape.max_cost_usd,
  },
  run: async (scope, { max_rows, ...input }) => runTable(await startRun(scope, { ...input, limit: max_rows })),
});
