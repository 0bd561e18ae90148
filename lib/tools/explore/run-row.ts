import type { Run } from "@/lib/plan/results";
import { tableOf } from "../define-tool";

const COLUMNS = {
  run_id: "integer",
  status: "string",
  step: "string",
  done: "integer",
  total: "integer",
  cost_usd: "float",
  failure: "string",
} as const;

export function runTable({ progress, ...run }: Run) {
  const isOpen = run.status === "waiting" || run.status === "running";
  return tableOf(COLUMNS, {
    rows: [{ ...run, ...progress }],
    note: isOpen ? "The job is under way. get_query_run gives its result." : undefined,
  });
}
