import { despiteFailures } from "@/lib/errors";
import { archiveTasks } from "@/lib/board/upkeep";
import { ago, DAY_MS, HOUR_MS } from "@/lib/clock";
import { db, type Sql, sql } from "@/lib/db/client";
import { withProjectLock } from "@/lib/db/locks";
import { LIMITS } from "@/lib/limits";
import { MINUTES_KEPT_MS } from "@/lib/workflow/range";
import { expireEvents } from "./expire";
import { removeRows } from "./remove-rows";

const before = (column: Sql, milliseconds = 0) => sql`${column} < ${ago(milliseconds)}`;

async function removeLoads(loads: { id: number }[], signal?: AbortSignal): Promise<void> {
  for (const { id } of loads) {
    await removeRows(sql`table_rows`, sql`load_id = ${id}`, { signal });
    if (signal?.aborted) return;
    await db().tableLoad.deleteMany({ where: { id } });
  }
}

/** What outlasts its use: counts, uploads, messages, short-term memory, results, links and tries. */
async function pruneLeftovers(signal?: AbortSignal): Promise<void> {
  const isExpired = before(sql`expires_at`);
  const leftovers: [table: Sql, condition: Sql][] = [
    [sql`intake_counts`, before(sql`hour`, LIMITS.intakeDays * DAY_MS)],
    [sql`upload_chunks`, before(sql`created_at`, HOUR_MS)],
    [
      sql`source_maps`,
      sql`${before(sql`seen_at`, HOUR_MS)} AND NOT EXISTS (
        SELECT FROM scripts WHERE project_id = source_maps.project_id AND map_checksum = source_maps.checksum)`,
    ],
    [sql`deliveries`, before(sql`due_at`, LIMITS.deliveryDays * DAY_MS)],
    [sql`model_calls`, before(sql`started_at`, LIMITS.modelCallDays * DAY_MS)],
    [sql`cached_answers`, before(sql`created_at`, LIMITS.cachedAnswerDays * DAY_MS)],
    [sql`agent_messages`, before(sql`created_at`, LIMITS.agentMessageDays * DAY_MS)],
    [sql`memories`, isExpired],
    [sql`query_runs`, sql`is_private AND project_id IN (SELECT project_id FROM conversations WHERE ${isExpired})`],
    [sql`query_runs`, before(sql`created_at`, LIMITS.runHours * HOUR_MS)],
    [sql`conversations`, isExpired],
    [sql`tool_calls`, before(sql`started_at`, LIMITS.toolCallDays * DAY_MS)],
    [sql`firings`, isExpired],
    [sql`attempts`, before(sql`reset_at`)],
    [sql`verifications`, isExpired],
    [sql`sessions`, isExpired],
  ];
  for (const [table, condition] of leftovers) await removeRows(table, condition, { signal });
  // Those that were overwritten, dropped or never finished.
  const loads = await db().tableLoad.findMany({ where: { tableId: null, updatedAt: { lt: ago(HOUR_MS) } } });
  await removeLoads(loads, signal);
}

/** The large tables go in batches. The rest follows the project's own row, by its foreign keys. */
async function removeProject(id: number, signal?: AbortSignal): Promise<void> {
  for (const table of [
    sql`events`,
    sql`issue_minutes`,
    sql`issue_hours`,
    sql`issue_tags`,
    sql`tag_totals`,
    sql`affected_users`,
    sql`embeddings`,
    sql`passages`,
    sql`tool_calls`,
  ])
    await removeRows(table, sql`true`, { projectId: id, signal });
  await removeLoads(await db().tableLoad.findMany({ where: { projectId: id } }), signal);
  if (signal?.aborted) return;
  await withProjectLock(id, async (tx) => {
    await tx.bundle.deleteMany({ where: { projectId: id } });
    await tx.issue.deleteMany({ where: { projectId: id } });
    await tx.project.deleteMany({ where: { id } });
  });
}

async function pruneProject(projectId: number, signal?: AbortSignal): Promise<void> {
  await removeRows(sql`issue_minutes`, before(sql`minute`, MINUTES_KEPT_MS), { projectId, signal });
  await expireEvents(projectId, signal);
}

/** Removes deleted projects, the events that retention no longer keeps, and leftovers, and archives old tasks. */
export async function prune(signal?: AbortSignal): Promise<void> {
  const projects = await db().project.findMany({ select: { id: true, isDeleted: true, archiveDays: true } });
  await despiteFailures([
    ...projects.map(
      ({ id, isDeleted }) =>
        () =>
          isDeleted ? removeProject(id, signal) : pruneProject(id, signal),
    ),
    ...projects.map((project) => () => archiveTasks(project)),
    () => pruneLeftovers(signal),
  ]);
}
