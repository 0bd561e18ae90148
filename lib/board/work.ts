import { z } from "zod";
import { audited, type Write } from "@/lib/auth/audited";
import type { Scope } from "@/lib/auth/scope";
import { rowIdSchema } from "@/lib/db/client";
import { AppError, parseInput } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { maskerFor, proseOf } from "@/lib/passages/prose";
import { agentSchema } from "./agents";
import { typeSchema } from "./create-task";
import { endAttempt, lease, leaseNext, renew, requireHeld, returnLapsed } from "./leases";
import { findTask } from "./read-tasks";
import { isFinished, type Task, TASK_STATUSES } from "./task";

// What an outside agent does with a task.

const USUAL_LEASE_SECONDS = 600;
const leaseSchema = z.int().min(1).max(LIMITS.leaseSeconds);

export const claimShape = {
  agent: agentSchema.describe("Your name. Each worker needs one of its own."),
  type: typeSchema.optional().describe("Only a task of this type"),
  lease_seconds: leaseSchema.default(USUAL_LEASE_SECONDS).describe("Unless you renew or end it by then, it returns"),
};

export const statusShape = {
  task_id: rowIdSchema,
  status: z
    .enum(TASK_STATUSES)
    .describe("in_progress renews your lease, or claims a pending task. pending hands it back."),
  agent: agentSchema,
  result: proseOf(LIMITS.entryCharacters).optional().describe("What came of it, or why it failed"),
  lease_seconds: leaseSchema.optional().describe("With in_progress. By default as long as before."),
  attempt: rowIdSchema
    .min(1)
    .optional()
    .describe("From your claim, so that a late result never passes for a later attempt's"),
};

export function claimNextTask(scope: Scope, input: unknown): Promise<Task | undefined> {
  const { agent, type, lease_seconds: seconds } = parseInput(z.object(claimShape), input);
  return audited(scope, { area: "board", agent }, (write) => leaseNext(write, { agent, type, seconds }));
}

/** An agent whose lease ran out must learn so, and not get a new one by renewing. */
async function mayClaim({ tx }: Write, task: Task, agent: string): Promise<boolean> {
  if (task.status !== "pending" || task.isBuiltIn) return false;
  if (await tx.claim.count({ where: { taskId: task.id, agent, outcome: "lapsed" } })) return false;
  if (task.waitsFor.length === 0) return true;
  throw new AppError("conflict", `Task ${task.id} waits for task ${task.waitsFor.join(", ")}. Claim another.`);
}

const ACTIONS = { pending: "handed back a task", completed: "completed a task", failed: "failed a task" };

export async function updateTaskStatus(scope: Scope, input: unknown): Promise<Task> {
  const { task_id: id, status, agent, attempt, lease_seconds, ...given } = parseInput(z.object(statusShape), input);
  const result = (await maskerFor(scope)).text(given.result);
  return audited(scope, { area: "board", agent }, async (write) => {
    const { tx, projectId, record } = write;
    await returnLapsed(write);
    const task = await findTask(tx, projectId, id);
    if (status === "in_progress" && attempt === undefined && (await mayClaim(write, task, agent)))
      return lease(write, task, agent, lease_seconds ?? USUAL_LEASE_SECONDS);
    // The answer to the first call may have been lost on its way.
    const ended = isFinished(task) && {
      taskId: id,
      attempt: attempt ?? task.attempts,
      agent,
      outcome: status === "completed" ? status : ("failed" as const),
    };
    if (ended && task.status === status && task.result === (result ?? null) && (await tx.claim.count({ where: ended })))
      return task;

    await requireHeld(write, task, agent, attempt);
    if (status === "in_progress") await renew(write, task, lease_seconds);
    else {
      await endAttempt(write, task, status === "pending" ? "handed_back" : status, result);
      await record(ACTIONS[status], `task ${id}`);
    }
    return findTask(tx, projectId, id);
  });
}
