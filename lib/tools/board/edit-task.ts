import { editShape, editTask } from "@/lib/board/edit-task";
import { defineTool } from "../define-tool";
import { TASK_COLUMNS, taskRow } from "./board-columns";

export const editTaskTool = defineTool({
  name: "edit_task",
  description:
    "Change a task's priority or dependencies, cancel it, mark it as done, or have a failed one tried again.",
  writes: { idempotent: true, destructive: true },
  input: editShape,
  columns: TASK_COLUMNS,
  run: async (scope, input) => ({ rows: [taskRow(await editTask(scope, input))] }),
});
