import { z } from "zod";
import { audited, type Write } from "@/lib/auth/audited";
import type { Scope } from "@/lib/auth/scope";
import { rowIdSchema } from "@/lib/db/client";
import { enqueue } from "@/lib/db/queues";
import { AppError, parseInput } from "@/lib/errors";
import { agentSchema } from "./agents";
import { investigationsUnderWay, priorityOf, prioritySchema, USUAL_ATTEMPTS } from "./create-task";
import { dependenciesSchema, setDependencies } from "./dependencies";
import { endAttempt } from "./leases";
import { findTask } from "./read-tasks";
import { INVESTIGATE, isFinished, type Task } from "./task";

export const editShape = {
  task_id: rowIdSchema,
  priority: prioritySchema.optional(),
  depends_on: dependenciesSchema.optional(),
  action: z
    .enum(["retry", "cancel", "complete"])
    .optional()
    .describe("Put a failed task back, fail an unfinished one whoever holds it, or mark a pending one as done"),
  agent: agentSchema.optional().describe("Your name"),
};

function refuseUnless(isFit: boolean, { id, status }: Task, rule: string): void {
  if (!isFit) throw new AppError("conflict", `Task ${id} is ${status.replace("_", " ")}, and ${rule}.`);
}

async function retry(write: Write, task: Task): Promise<void> {
  const { tx, projectId, record } = write;
  refuseUnless(task.status === "failed", task, "only a failed task can be tried again");
  const [twin] = task.type === INVESTIGATE && task.issueId ? await investigationsUnderWay(write, task.issueId) : [];
  if (twin)
    throw new AppError(
      "conflict",
      `Task ${twin.id} is there to investigate this issue already. Wait for it, or cancel it.`,
    );
  const maxAttempts = Math.max(task.maxAttempts, task.attempts + USUAL_ATTEMPTS);
  await tx.task.updateMany({
    where: { id: task.id },
    data: { status: "pending", agent: null, result: null, finishedAt: null, isArchived: false, maxAttempts },
  });
  if (task.isBuiltIn) await enqueue(tx, "investigate", projectId);
  await record("put a task back", `task ${task.id}`);
}

async function cancel(write: Write, task: Task): Promise<void> {
  refuseUnless(!isFinished(task), task, "only an unfinished task can be cancelled");
  await endAttempt(write, task, "cancelled", `Cancelled by ${write.actor}.`);
  await write.record("cancelled a task", `task ${task.id}`);
}

/** For work that was done off the board. What depends on it can then begin. */
async function complete(write: Write, task: Task): Promise<void> {
  refuseUnless(task.status === "pending", task, "only a pending task can be marked as done without a claim");
  await endAttempt(write, task, "completed", `Marked as done by ${write.actor}.`);
  await write.record("marked a task as done", `task ${task.id}`);
}

const ACTIONS = { retry, cancel, complete };

/** What anyone may change of a task without holding it. */
export function editTask(scope: Scope, input: unknown): Promise<Task> {
  const { task_id: id, priority, depends_on, action, agent } = parseInput(z.object(editShape), input);
  if (priority === undefined && !depends_on && !action)
    throw new AppError("invalid_input", "Name a priority, depends_on or an action.");
  return audited(scope, { area: "board", agent }, async (write) => {
    const { tx, projectId, record } = write;
    const task = await findTask(tx, projectId, id);
    if (action) await ACTIONS[action](write, task);
    if (depends_on) {
      refuseUnless(
        action ? action === "retry" : task.status === "pending",
        task,
        "only a pending task can be made to wait",
      );
      await setDependencies(write, id, depends_on);
      await record("set what a task waits for", `task ${id}: ${depends_on.join(", ") || "nothing"}`);
    }
    if (priority !== undefined) {
      await tx.task.updateMany({ where: { id }, data: { priority: priorityOf(priority) } });
      await record("set a task's priority", `task ${id}: ${priorityOf(priority)}`);
    }
    return findTask(tx, projectId, id);
  });
}
