import { statusShape, updateTaskStatus } from "@/lib/board/work";
import { defineTool } from "../define-tool";
import { TASK_COLUMNS, taskRow } from "./board-columns";

export const updateTaskStatusTool = defineTool({
  name: "update_task_status",
  description: "Complete, fail, renew or hand back a task that you hold. Once your lease has run out, this is refused.",
  writes: { idempotent: true, destructive: false },
  input: statusShape,
  columns: TASK_COLUMNS,
  run: async (scope, input) => ({ rows: [taskRow(await updateTaskStatus(scope, input))] }),
});
