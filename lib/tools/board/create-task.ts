import { createTask, newTaskShape } from "@/lib/board/create-task";
import { defineTool } from "../define-tool";
import { TASK_COLUMNS, taskRow } from "./board-columns";

export const createTaskTool = defineTool({
  name: "create_task",
  description: "Put a task on the board that agents share.",
  writes: { idempotent: false, destructive: false },
  input: newTaskShape,
  columns: TASK_COLUMNS,
  async run(scope, input) {
    const { task, isNew } = await createTask(scope, input);
    return {
      rows: [taskRow(task)],
      note: isNew ? undefined : "This task to investigate the issue is unfinished, so no other was made.",
    };
  },
});
