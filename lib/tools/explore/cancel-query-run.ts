import { cancelRun } from "@/lib/explore/runs/runs";
import { defineOpenTool } from "../define-tool";
import { runIdArgument } from "./arguments";
import { runTable } from "./run-row";

export const cancelQueryRunTool = defineOpenTool({
  name: "cancel_query_run",
  description: "Stop a job that start_query began. The answers that it has paid for stay cached.",
  writes: { idempotent: true, destructive: false },
  input: { run_id: runIdArgument },
  run: async (scope, { run_id }) => runTable(await cancelRun(scope, run_id)),
});
