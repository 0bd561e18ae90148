import { despiteFailures } from "@/lib/errors";
import { archiveTasks } from "@/lib/board/upkeep";
import { ago, DAY_MS, HOUR_MS } from "@/lib/clock";
import { db, type Sql, sql } from "@/lib/db/client";
import { withProjectLock } from "@/lib/db/locks";
import { LIMITS } from "@/lib/limits";
import { MINUTES_KEPT_MS } from "@/lib/workflow/range";
import { expireEvents } from "./expire";
import { BATCH, inBatches } from "./remove-events";

const olderThan = (milliseconds: number) => ({ lt: ago(milliseconds) });

function removeInBatches(table: Sql, condition: Sql, signal?: AbortSignal): Promise<void> {
  return inBatches(
    () =>
      db()
        .$executeRaw`DELETE FROM ${table} WHERE ctid = ANY(ARRAY(SELECT ctid FROM ${table} WHERE ${condition} LIMIT ${4 * BATCH}))`,
    signal,
  );
}

async function removeLoads(loads: { id: number }[], signal?: AbortSignal): Promise<void> {
  for (const { id } of loads) {
    await removeInBatches(sql`table_rows`, sql`load_id = ${id}`, signal);
    if (signal?.aborted) return;
    await db().tableLoad.deleteMany({ where: { id } });
  }
}

/** Rows that were overwritten, dropped or never finished, old results of queries, and old calls of tools. */
async function pruneExplore(signal?: AbortSignal): Promise<void> {
  await removeLoads(await db().tableLoad.findMany({ where: { tableId: null, updatedAt: olderThan(HOUR_MS) } }), signal);
  await removeInBatches(sql`tool_calls`, sql`started_at < ${ago(LIMITS.toolCallDays * DAY_MS)}`, signal);
  await db().queryRun.deleteMany({ where: { createdAt: olderThan(LIMITS.runHours * HOUR_MS) } });
}

/** What outlasts its use: counts, uploads, messages, short-term memory, links and tries. */
async function pruneLeftovers(): Promise<void> {
  await db().intakeCount.deleteMany({ where: { hour: olderThan(LIMITS.intakeDays * DAY_MS) } });
  await db().uploadChunk.deleteMany({ where: { createdAt: olderThan(HOUR_MS) } });
  await db().sourceMap.deleteMany({ where: { seenAt: olderThan(HOUR_MS), scripts: { none: {} } } });
  await db().delivery.deleteMany({ where: { dueAt: olderThan(LIMITS.deliveryDays * DAY_MS) } });
  await db().modelCall.deleteMany({ where: { startedAt: olderThan(LIMITS.modelCallDays * DAY_MS) } });
  await db().cachedAnswer.deleteMany({ where: { createdAt: olderThan(LIMITS.cachedAnswerDays * DAY_MS) } });
  await db().agentMessage.deleteMany({ where: { createdAt: olderThan(LIMITS.agentMessageDays * DAY_MS) } });
  await db().memory.deleteMany({ where: { expiresAt: olderThan(0) } });
  const withExpired = { conversations: { some: { expiresAt: olderThan(0) } } };
  await db().queryRun.deleteMany({ where: { isPrivate: true, project: withExpired } });
  await db().conversation.deleteMany({ where: { expiresAt: olderThan(0) } });
  await db().firing.deleteMany({ where: { expiresAt: olderThan(0) } });
  await db().attempt.deleteMany({ where: { resetAt: olderThan(0) } });
  await db().verification.deleteMany({ where: { expiresAt: olderThan(0) } });
  await db().session.deleteMany({ where: { expiresAt: olderThan(0) } });
  for (const { id: projectId } of await db().project.findMany({ select: { id: true } }))
    await withProjectLock(projectId, (tx) =>
      tx.issueMinute.deleteMany({ where: { projectId, minute: olderThan(MINUTES_KEPT_MS) } }),
    );
}

/** The large tables go in batches. The rest follows the project's own row, by its foreign keys. */
async function removeProject(id: number, signal?: AbortSignal): Promise<void> {
  for (const table of [
    sql`events`,
    sql`issue_minutes`,
    sql`issue_hours`,
    sql`issue_tags`,
    sql`embeddings`,
    sql`passages`,
    sql`tool_calls`,
  ])
    await removeInBatches(table, sql`project_id = ${id}`, signal);
  await removeLoads(await db().tableLoad.findMany({ where: { projectId: id } }), signal);
  if (signal?.aborted) return;
  await withProjectLock(id, async (tx) => {
    await tx.bundle.deleteMany({ where: { projectId: id } });
    await tx.issue.deleteMany({ where: { projectId: id } });
    await tx.project.deleteMany({ where: { id } });
  });
}

/** Removes deleted projects, the events that retention no longer keeps, and leftovers, and archives old tasks. */
export async function prune(signal?: AbortSignal): Promise<void> {
  const projects = await db().project.findMany({ select: { id: true, isDeleted: true, archiveDays: true } });
  await despiteFailures([
    ...projects.map(
      ({ id, isDeleted }) =>
        () =>
          isDeleted ? removeProject(id, signal) : expireEvents(id, signal),
    ),
    ...projects.map((project) => () => archiveTasks(project)),
    pruneLeftovers,
    () => pruneExplore(signal),
  ]);
}
