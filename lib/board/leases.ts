import { auditIn, SENTRYLENS } from "@/lib/auth/audit";
import type { Write } from "@/lib/auth/audited";
import { fromNow } from "@/lib/clock";
import type { ClaimOutcome } from "@/lib/db/generated/enums";
import { AppError } from "@/lib/errors";
import { plural } from "@/lib/text";
import { findTask } from "./read-tasks";
import type { Task } from "./task";

// Every change of a task's status. The caller holds the board's lock, which is what makes a claim atomic.

type Held = Pick<Task, "id" | "attempts" | "maxAttempts">;

export async function lease(write: Write, { id, attempts }: Held, agent: string, seconds: number): Promise<Task> {
  const { tx, projectId, record } = write;
  const attempt = attempts + 1;
  const data = { status: "in_progress", agent, attempts: attempt, leaseUntil: fromNow(seconds * 1000) } as const;
  await tx.task.updateMany({ where: { id }, data });
  await tx.claim.createMany({ data: { taskId: id, attempt, agent, seconds, claimedAt: new Date() } });
  await record("claimed a task", `task ${id}, attempt ${attempt}`);
  return findTask(tx, projectId, id);
}

/** By default for as long as it was last taken. */
export async function renew({ tx, record }: Write, { id, attempts }: Held, wanted?: number): Promise<void> {
  const where = { taskId_attempt: { taskId: id, attempt: attempts } };
  const { seconds } = await tx.claim.update({ where, data: { seconds: wanted } });
  await tx.task.updateMany({ where: { id }, data: { leaseUntil: fromNow(seconds * 1000) } });
  await record("renewed a lease", `task ${id}, for ${plural(seconds, "second")}`);
}

/** Ends the attempt under way, if there is one. A task that is not done with returns, while it has attempts left. */
export async function endAttempt({ tx }: Write, task: Held, outcome: ClaimOutcome, result?: string): Promise<void> {
  const { id, attempts, maxAttempts } = task;
  const now = new Date();
  await tx.claim.updateMany({ where: { taskId: id, endedAt: null }, data: { endedAt: now, outcome } });
  const isGivenUp = outcome === "handed_back" || outcome === "lapsed";
  const last = outcome === "lapsed" ? "The last lease ran out." : (result ?? "The last was handed back.");
  const data =
    isGivenUp && attempts < maxAttempts
      ? ({ status: "pending", agent: null, result } as const)
      : ({
          status: outcome === "completed" ? "completed" : "failed",
          result: isGivenUp ? `Given up after ${plural(attempts, "attempt")}. ${last}` : (result ?? null),
          finishedAt: now,
        } as const);
  await tx.task.updateMany({ where: { id }, data: { ...data, leaseUntil: null } });
}

/** Takes back the tasks of agents that have not been heard from. */
export async function returnLapsed(write: Write): Promise<void> {
  const { tx, projectId } = write;
  for (const task of await tx.task.findMany({ where: { projectId, leaseUntil: { lte: new Date() } } })) {
    await endAttempt(write, task, "lapsed");
    const detail = `task ${task.id}, from ${task.agent}`;
    await auditIn(tx, projectId, {
      area: "board",
      actor: SENTRYLENS,
      action: "took back a task whose lease ran out",
      detail,
    });
  }
}

/** The most urgent task whose dependencies are done, and among equals the oldest. */
export async function leaseNext(
  write: Write,
  { agent, type, seconds }: { agent: string; type?: string; seconds: number },
): Promise<Task | undefined> {
  await returnLapsed(write);
  const next = await write.tx.task.findFirst({
    where: {
      ...{ projectId: write.projectId, status: "pending", type, isBuiltIn: agent === SENTRYLENS },
      needs: { every: { needed: { status: "completed" } } },
    },
    orderBy: [{ priority: "desc" }, { id: "asc" }],
  });
  return next ? lease(write, next, agent, seconds) : undefined;
}

/** @param attempt Tells an agent's late word from that of its own later claim. */
export async function requireHeld({ tx }: Write, task: Task, agent: string, attempt = task.attempts): Promise<void> {
  const { id, status, leaseUntil, attempts } = task;
  const isLive = status === "in_progress" && Number(leaseUntil) > Date.now();
  if (isLive && task.agent === agent && attempt === attempts) return;
  const own = await tx.claim.findFirst({
    where: { taskId: id, agent, attempt: { lte: attempt } },
    orderBy: { attempt: "desc" },
  });
  const whys: Record<ClaimOutcome, string> = {
    lapsed: "its lease ran out",
    cancelled: "it was cancelled",
    handed_back: "it handed it back",
    completed: "it has ended it",
    failed: "it has ended it",
  };
  const why = own ? whys[own.outcome ?? "lapsed"] : "it has not claimed it";
  const now = isLive
    ? `held by ${task.agent}, in attempt ${attempts}`
    : status === "in_progress"
      ? "free again"
      : status;
  throw new AppError(
    "conflict",
    `${agent} does not hold task ${id}: ${why}. The task is ${now}. Nothing was changed; claim a task first.`,
  );
}
