import { notFound } from "next/navigation";
import { z } from "zod";
import { orNull } from "@/app/_lib/address";
import type { TaskList } from "@/components/board/task-lists";
import { STATUS_NAMES } from "@/components/board/words";
import type { Scope } from "@/lib/auth/scope";
import { typeSchema } from "@/lib/board/create-task";
import { listFindings } from "@/lib/board/findings";
import { getTask, listTasks } from "@/lib/board/read-tasks";
import { TASK_STATUSES } from "@/lib/board/task";
import { rowIdTextSchema } from "@/lib/db/client";
import type { BoardSelection } from "@/lib/links";
import { lineSchema } from "@/lib/passages/prose";
import { countSchema, ignoring } from "@/lib/workflow/selection";

export const PER_PAGE = 50;
const PER_COLUMN = 12;
const FINDINGS_SHOWN = 50;

export const LIST_NAMES = { ...STATUS_NAMES, archive: "Archive" };

export const selectionSchema = z.object({
  type: ignoring(typeSchema),
  agent: ignoring(lineSchema),
  issue: ignoring(rowIdTextSchema),
  list: ignoring(z.enum([...TASK_STATUSES, "archive"])),
  page: ignoring(countSchema),
  task: ignoring(rowIdTextSchema),
}) satisfies z.ZodType<BoardSelection>;

/** The four columns, or a page of the one list that is asked for. */
export async function loadLists(scope: Scope, asked: z.infer<typeof selectionSchema>): Promise<TaskList[]> {
  const { type, agent, issue: issueId, page = 1 } = asked;
  const part = asked.list ? { limit: PER_PAGE, offset: (page - 1) * PER_PAGE } : { limit: PER_COLUMN };
  const lists = [];
  for (const list of asked.list ? [asked.list] : TASK_STATUSES) {
    const which = list === "archive" ? { isArchived: true } : { isArchived: false, status: list };
    lists.push({
      list,
      name: LIST_NAMES[list],
      ...(await listTasks(scope, { type, agent, issueId, ...which, ...part })),
    });
  }
  return lists;
}

export async function loadTask(scope: Scope, id: number) {
  const task = (await getTask(scope, id).catch(orNull)) ?? notFound();
  return {
    task,
    needed: (await listTasks(scope, { taskIds: task.dependsOn, limit: task.dependsOn.length })).tasks,
    findings: await listFindings(scope, { taskId: id, limit: FINDINGS_SHOWN }),
  };
}
