import { SENTRYLENS } from "@/lib/auth/audit";
import { unasked, type Write } from "@/lib/auth/audited";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { insertFinding } from "@/lib/board/findings";
import { endAttempt, leaseNext, renew, requireHeld } from "@/lib/board/leases";
import { findTask } from "@/lib/board/read-tasks";
import type { Task } from "@/lib/board/task";
import { db } from "@/lib/db/client";
import { isAppError } from "@/lib/errors";
import { aliasFor } from "@/lib/models/current";
import { unaskedCallsLeft } from "@/lib/models/unasked";
import { idsOfIssue } from "@/lib/queries/selection";
import { plural } from "@/lib/text";
import { investigationOf } from "./investigations";
import type { Report } from "./report";
import { findingsOf } from "./report-findings";
import { writeReport } from "./write-report";

/** Short, since after a crash the task waits this long. */
const LEASE_SECONDS = 60;
const RENEW_MS = 20_000;

async function fail(write: Write, task: Task, why: string | undefined): Promise<void> {
  await endAttempt(write, task, "failed", why);
  await write.record("failed a task", `task ${task.id}`);
}

async function finish(write: Write, task: Task, issueId: number, report: Report): Promise<void> {
  const { tx, projectId, record } = write;
  const { id } = await investigationOf(write, task.id, issueId);
  await tx.investigation.updateMany({ where: { id }, data: { report } });
  if (report.facts.length === 0) return fail(write, task, report.failure);
  // A report replaces the issue's earlier ones and their findings, but not one that a person has verified.
  await tx.investigation.deleteMany({
    where: { fingerprint: { issueId }, id: { lt: id }, task: { finishedAt: { not: null } } },
  });
  const removed = await tx.$executeRaw`
    DELETE FROM findings WHERE project_id = ${projectId} AND issue_id = ANY(${idsOfIssue(issueId)}) AND agent = ${SENTRYLENS} AND verified_by IS NULL`;
  if (removed > 0) await record("replaced its findings", `${plural(removed, "finding")} of issue ${issueId}`);
  const findings = findingsOf(report);
  for (const finding of findings)
    if (!(await tx.finding.count({ where: { projectId, issueId, content: finding.content } })))
      await insertFinding(write, { ...finding, agent: SENTRYLENS, taskId: task.id, issueId });
  await endAttempt(write, task, "completed", report.prose?.summary ?? report.facts[0]?.text);
  await record("completed a task", `task ${task.id}`);
}

async function investigate(scope: Scope, task: Task, stopping?: AbortSignal): Promise<void> {
  const { projectId } = scope;
  const lost = new AbortController();
  const whileHeld = (work: (write: Write) => Promise<unknown>) =>
    unasked(projectId, "board", async (write) => {
      await requireHeld(write, await findTask(write.tx, projectId, task.id), SENTRYLENS, task.attempts);
      await work(write);
    }).catch((error: unknown) =>
      isAppError(error) && error.code === "conflict" ? lost.abort() : Promise.reject(error),
    );

  const { issueId } = task;
  if (issueId === null) return whileHeld((write) => fail(write, task, "Its issue is gone."));
  const isAskedFor = (await db().investigation.count({ where: { taskId: task.id } })) > 0;
  const withModel =
    aliasFor("investigation") && (isAskedFor || (await unaskedCallsLeft(projectId, "investigation")) > 0);
  const storeFacts = (report: Report) =>
    whileHeld(async (write) => {
      const { id } = await investigationOf(write, task.id, issueId);
      await write.tx.investigation.updateMany({ where: { id }, data: { report } });
    });
  // A renewal that fails is made up for by the next, or else the lease runs out.
  const renewing = setInterval(() => void whileHeld((write) => renew(write, task)).catch(() => {}), RENEW_MS);
  try {
    const signal = AbortSignal.any([lost.signal, ...(stopping ? [stopping] : [])]);
    const report = await writeReport(scope, issueId, { signal, onFacts: withModel ? storeFacts : undefined });
    await whileHeld((write) => finish(write, task, issueId, report));
  } catch (error) {
    // Cancelled, or taken back.
    if (lost.signal.aborted) return;
    await whileHeld(async (write) => {
      await endAttempt(write, task, "handed_back");
      await write.record("handed back a task", `task ${task.id}`);
    });
    throw error;
  } finally {
    clearInterval(renewing);
  }
}

/** Claims and does the board's tasks that are meant for Investigate, as any agent would. */
export async function runInvestigations(scope: Scope, signal?: AbortSignal): Promise<void> {
  const projectId = allowedProject(scope, "write");
  while (!signal?.aborted) {
    const task = await unasked(projectId, "board", (write) =>
      leaseNext(write, { agent: SENTRYLENS, seconds: LEASE_SECONDS }),
    );
    if (!task) return;
    await investigate(scope, task, signal);
  }
}
