import { claimNextTask, claimShape } from "@/lib/board/work";
import { defineTool } from "../define-tool";
import { TASK_COLUMNS, taskRow } from "./board-columns";

export const claimNextTaskTool = defineTool({
  name: "claim_next_task",
  description:
    "Take the most urgent task whose dependencies are done. No other agent gets it while your lease runs. " +
    "Renew or end it with update_task_status. No row means that there is nothing to claim.",
  writes: { idempotent: false, destructive: false },
  input: claimShape,
  columns: TASK_COLUMNS,
  async run(scope, input) {
    const task = await claimNextTask(scope, input);
    return task ? { rows: [taskRow(task)] } : { rows: [], note: "There is nothing to claim now." };
  },
});
