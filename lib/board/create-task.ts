import { z } from "zod";
import { audited, type Write } from "@/lib/auth/audited";
import type { Scope } from "@/lib/auth/scope";
import { rowIdSchema } from "@/lib/db/client";
import type { Prisma } from "@/lib/db/generated/client";
import { enqueue } from "@/lib/db/queues";
import { parseInput } from "@/lib/errors";
import { LIMITS, pastLimit } from "@/lib/limits";
import { lineSchema, maskerFor, proseOf } from "@/lib/passages/prose";
import { findIssue } from "@/lib/queries/get-issue";
import { idsOfIssue } from "@/lib/queries/selection";
import { agentSchema } from "./agents";
import { dependenciesSchema, setDependencies } from "./dependencies";
import { findTask } from "./read-tasks";
import { INVESTIGATE, PRIORITIES, type Task } from "./task";

export const USUAL_ATTEMPTS = 3;

const PRIORITY_ADVICE = "must be low, normal, high, urgent, or a whole number from 0 to 100";
export const prioritySchema = z
  .union([z.enum(["low", "normal", "high", "urgent"]), z.int().min(0, PRIORITY_ADVICE).max(100, PRIORITY_ADVICE)], {
    error: PRIORITY_ADVICE,
  })
  .describe("low (25), normal (50), high (75), urgent (100), or 0 to 100. Higher is claimed first.");

export const priorityOf = (given: z.infer<typeof prioritySchema>) =>
  typeof given === "number" ? given : PRIORITIES[given];

export const typeSchema = lineSchema.toLowerCase();

export const newTaskShape = {
  title: lineSchema,
  description: proseOf(LIMITS.entryCharacters).default(""),
  type: typeSchema.default("general").describe('Any word, such as "investigate" or "report"'),
  priority: prioritySchema.default("normal"),
  issue_id: rowIdSchema.optional(),
  depends_on: dependenciesSchema.default([]),
  max_attempts: z.int().min(1).max(LIMITS.attemptsPerTask).default(USUAL_ATTEMPTS),
  agent: agentSchema.optional().describe("Your name, as its creator"),
};

type NewTask = Omit<Prisma.TaskCreateManyInput, "projectId" | "createdBy" | "maxAttempts"> & { maxAttempts?: number };

export async function insertTask({ tx, projectId, actor, record }: Write, task: NewTask): Promise<number> {
  if (
    (await tx.task.count({ where: { projectId, status: { in: ["pending", "in_progress"] } } })) >=
    LIMITS.openTasksPerProject
  )
    throw pastLimit("openTasksPerProject");
  const { id } = await tx.task.create({ data: { maxAttempts: USUAL_ATTEMPTS, ...task, projectId, createdBy: actor } });
  if (task.isBuiltIn) await enqueue(tx, "investigate", projectId);
  await record("created a task", `task ${id}, of the type ${task.type}`);
  return id;
}

/** The tasks to investigate an issue that are not finished, the oldest first. */
export function investigationsUnderWay({ tx, projectId }: Write, issueId: number) {
  return tx.$queryRaw<{ id: number; isBuiltIn: boolean; isReady: boolean }[]>`
    SELECT id, is_built_in AS "isBuiltIn", status = 'pending' AND NOT EXISTS (SELECT FROM task_dependencies WHERE task_id = t.id) AS "isReady" FROM tasks t
    WHERE project_id = ${projectId} AND type = ${INVESTIGATE} AND finished_at IS NULL AND issue_id = ANY(${idsOfIssue(issueId)}) ORDER BY id`;
}

/** An issue is not investigated twice at once: while such a task is unfinished, that one is the answer. */
export async function createTask(scope: Scope, input: unknown): Promise<{ task: Task; isNew: boolean }> {
  const { type, agent, ...given } = parseInput(z.object(newTaskShape), input);
  const mask = await maskerFor(scope);
  return audited(scope, { area: "board", agent }, async (write) => {
    const { tx, projectId } = write;
    const issueId = given.issue_id === undefined ? undefined : (await findIssue(tx, projectId, given.issue_id)).id;
    const [twin] = type === INVESTIGATE && issueId ? await investigationsUnderWay(write, issueId) : [];
    if (twin) return { task: await findTask(tx, projectId, twin.id), isNew: false };
    const id = await insertTask(write, {
      title: mask.text(given.title),
      description: mask.text(given.description),
      type,
      priority: priorityOf(given.priority),
      issueId,
      maxAttempts: given.max_attempts,
    });
    if (given.depends_on.length > 0) await setDependencies(write, id, given.depends_on);
    return { task: await findTask(tx, projectId, id), isNew: true };
  });
}
