import { z } from "zod";
import { typeSchema } from "@/lib/board/create-task";
import { listTasks } from "@/lib/board/read-tasks";
import { TASK_STATUSES } from "@/lib/board/task";
import { rowIdSchema } from "@/lib/db/client";
import { lineSchema } from "@/lib/passages/prose";
import { offsetArgument } from "../arguments";
import { cappedLimit, defineTool } from "../define-tool";
import { TASK_COLUMNS, taskRow } from "./board-columns";

export const listTasksTool = defineTool({
  name: "list_tasks",
  description: "The board's tasks: unfinished ones by urgency, then the latest finished with their results.",
  input: {
    task_id: rowIdSchema.optional(),
    status: z.enum(TASK_STATUSES).optional(),
    type: typeSchema.optional(),
    agent: lineSchema.optional(),
    issue_id: rowIdSchema.optional(),
    with_archived: z.boolean().optional().describe("The default for one task or one issue"),
    limit: cappedLimit(50, 200),
    offset: offsetArgument,
  },
  columns: TASK_COLUMNS,
  async run(
    scope,
    { task_id: taskId, issue_id: issueId, with_archived = (taskId ?? issueId) !== undefined, ...filter },
  ) {
    const { tasks, total } = await listTasks(scope, {
      ...filter,
      taskIds: taskId === undefined ? undefined : [taskId],
      issueId,
      isArchived: with_archived ? undefined : false,
    });
    return { rows: tasks.map(taskRow), total };
  },
});
