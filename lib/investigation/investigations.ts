import { z } from "zod";
import { audited, type Write } from "@/lib/auth/audited";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { insertTask, investigationsUnderWay } from "@/lib/board/create-task";
import { INVESTIGATE, isFinished, PRIORITIES } from "@/lib/board/task";
import { db } from "@/lib/db/client";
import type { Prisma } from "@/lib/db/generated/client";
import { enqueue } from "@/lib/db/queues";
import { findIssue } from "@/lib/queries/get-issue";
import { reportSchema } from "./report";

export const investigationSchema = z.object({
  issue_id: z.int(),
  task_id: z.int().describe("Its task on the board"),
  status: z.enum(["running", "done"]),
  started_at: z.iso.datetime(),
  report: reportSchema.nullable().describe("Null until the facts are gathered"),
});
export type Investigation = z.infer<typeof investigationSchema>;

function present(issueId: number, row: Prisma.InvestigationGetPayload<{ include: { task: true } }>): Investigation {
  const report = reportSchema.nullable().parse(row.report);
  const failure = row.task.status === "failed" && row.task.result;
  return {
    issue_id: issueId,
    task_id: row.taskId,
    status: isFinished(row.task) ? "done" : "running",
    started_at: row.createdAt.toISOString(),
    report: failure ? { facts: [], failure, ...report } : report,
  };
}

/** The place for a task's report. */
export async function investigationOf({ tx, projectId }: Write, taskId: number, issueId: number) {
  const { leadFingerprintId: fingerprintId } = await findIssue(tx, projectId, issueId);
  const create = { projectId, fingerprintId, taskId };
  return tx.investigation.upsert({ where: { taskId }, create, update: {}, include: { task: true } });
}

/** A task that waits for any agent is taken over, so that none does the same again. Someone is waiting, so it goes first. */
async function taskFor(write: Write, issueId: number): Promise<number> {
  const { tx, projectId, record } = write;
  const ours = { isBuiltIn: true, priority: PRIORITIES.urgent };
  const underWay = await investigationsUnderWay(write, issueId);
  const task = underWay.find(({ isBuiltIn }) => isBuiltIn) ?? underWay.find(({ isReady }) => isReady);
  if (!task) return insertTask(write, { title: `Investigate issue ${issueId}`, type: INVESTIGATE, issueId, ...ours });
  if (task.isReady) {
    await tx.task.updateMany({ where: { id: task.id }, data: ours });
    await enqueue(tx, "investigate", projectId);
    await record("gave a task to Investigate", `task ${task.id}`);
  }
  return task.id;
}

/** Asks for a report on an issue, unless one is being made. */
export function startInvestigation(scope: Scope, issueId: number): Promise<Investigation> {
  return audited(scope, { area: "board" }, async (write) => {
    const { id } = await findIssue(write.tx, write.projectId, issueId);
    return present(id, await investigationOf(write, await taskFor(write, id), id));
  });
}

/** The issue's latest, or null. */
export async function getInvestigation(scope: Scope, issueId: number): Promise<Investigation | null> {
  const { id } = await findIssue(db(), allowedProject(scope, "read"), issueId);
  const row = await db().investigation.findFirst({
    where: { fingerprint: { issueId: id } },
    include: { task: true },
    orderBy: { id: "desc" },
  });
  return row && present(id, row);
}
