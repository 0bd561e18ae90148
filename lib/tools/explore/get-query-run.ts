import { getRun } from "@/lib/explore/runs/runs";
import { offsetArgument } from "../arguments";
import { defineOpenTool } from "../define-tool";
import type { Table } from "../table";
import { runArguments, runIdArgument } from "./arguments";
import { runTable } from "./run-row";

export const getQueryRunTool = defineOpenTool({
  name: "get_query_run",
  description: "Get the result of a job that start_query began or, until it is done, its status and progress.",
  input: { run_id: runIdArgument, limit: runArguments.limit, offset: offsetArgument },
  async run(scope, { run_id, limit, offset }): Promise<Table> {
    const run = await getRun(scope, run_id);
    if (!run.result) return runTable(run);
    const { rows, lineage, ...result } = run.result;
    const page = <Row>(all: Row[]) => all.slice(offset, offset + limit);
    return { ...result, rows: page(rows), lineage: lineage && { ...lineage, rows: page(lineage.rows) } };
  },
});
