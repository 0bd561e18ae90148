import { ago, DAY_MS } from "@/lib/clock";
import { db, sql } from "@/lib/db/client";
import { withProjectLock } from "@/lib/db/locks";
import { RELEASE, USER } from "@/lib/search/tags";
import { BATCH, removeEvents } from "./remove-events";
import { removeRows } from "./remove-rows";
import { EVENT_BYTES, MEGABYTE } from "./settings";

/** Besides these, the first event of each fingerprint stays: grouping explains itself with it. */
const NEWEST_KEPT = 3;
const MEASURED_AT_ONCE = 5000;

/** A place in the order of a project's events. */
interface Mark {
  at: Date;
  id: bigint;
}

const END_OF_TIME: Mark = { at: new Date(Date.UTC(9999, 11)), id: 0n };
const markSql = ({ at, id }: Mark) => sql`(${at}::timestamp, ${id}::bigint)`;

/** The oldest event that fits when the newest are kept. Undefined when all fit. */
async function markOfSize(projectId: number, megabytes: number): Promise<Mark | undefined> {
  let [mark, room] = [END_OF_TIME, megabytes * MEGABYTE];
  for (;;) {
    const rows = await db().$queryRaw<(Mark & { bytes: number })[]>`
      SELECT "timestamp" AS at, id, ${EVENT_BYTES} AS bytes FROM events WHERE project_id = ${projectId} AND ("timestamp", id) < ${markSql(mark)}
      ORDER BY "timestamp" DESC, id DESC LIMIT ${MEASURED_AT_ONCE}`;
    for (const row of rows) {
      if ((room -= row.bytes) < 0) return mark;
      mark = row;
    }
    if (rows.length < MEASURED_AT_ONCE) return undefined;
  }
}

async function removeBefore(projectId: number, end: Mark, signal?: AbortSignal): Promise<number> {
  let total = 0;
  for (let after: Mark | undefined = { at: new Date("0001-01-01T00:00:00Z"), id: 0n }; after && !signal?.aborted;) {
    const start: Mark = after;
    after = await withProjectLock(projectId, async (tx) => {
      const rows = await tx.$queryRaw<(Mark & { isExample: boolean })[]>`
        SELECT e."timestamp" AS at, e.id, e.event_id = (SELECT first_event_id FROM fingerprints WHERE id = e.fingerprint_id) OR e.id = ANY(ARRAY(
          SELECT id FROM events WHERE issue_id = e.issue_id ORDER BY "timestamp" DESC, id DESC LIMIT ${NEWEST_KEPT}
        )) AS "isExample"
        FROM events e WHERE project_id = ${projectId} AND ("timestamp", id) > ${markSql(start)} AND ("timestamp", id) < ${markSql(end)}
        ORDER BY "timestamp", id LIMIT ${BATCH}`;
      total += await removeEvents(
        tx,
        rows.flatMap(({ id, isExample }) => (isExample ? [] : id)),
      );
      return rows.length < BATCH ? undefined : rows.at(-1);
    });
  }
  return total;
}

/** A tag's value may be personal, so it goes with its events. A release that still runs keeps its source maps. */
async function forgetBefore(projectId: number, cutoff: Date, signal?: AbortSignal): Promise<void> {
  const keptKeys = [RELEASE, USER, "level", "environment"];
  const isStale = sql`key <> ALL(${keptKeys}::text[]) AND last_seen < ${cutoff}`;
  await removeRows(sql`issue_tags`, isStale, { projectId, signal });
  await db().$executeRaw`
    DELETE FROM bundles b WHERE project_id = ${projectId} AND created_at < ${cutoff} AND (
      SELECT max(last_seen) < ${cutoff} FROM issue_tags WHERE project_id = ${projectId} AND key = ${RELEASE} AND value = b.release
    ) AND EXISTS (SELECT FROM bundles later WHERE later.project_id = ${projectId} AND later.id > b.id AND later.release <> b.release)`;
}

/** Removes the events that are past a project's age or size, oldest first. Answers how many. */
export async function expireEvents(projectId: number, signal?: AbortSignal): Promise<number> {
  const { retentionDays, retentionMegabytes } = await db().project.findUniqueOrThrow({ where: { id: projectId } });
  const byAge = retentionDays === null ? undefined : { at: ago(retentionDays * DAY_MS), id: 0n };
  const bySize = retentionMegabytes === null ? undefined : await markOfSize(projectId, retentionMegabytes);
  const end = byAge && bySize ? (byAge.at > bySize.at ? byAge : bySize) : (byAge ?? bySize);
  const removed = end ? await removeBefore(projectId, end, signal) : 0;
  if (byAge) await forgetBefore(projectId, byAge.at, signal);
  return removed;
}
