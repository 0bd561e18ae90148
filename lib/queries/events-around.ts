import { allowedProject, type Scope } from "@/lib/auth/scope";
import { MINUTE_MS } from "@/lib/clock";
import { db, type Sql, sql } from "@/lib/db/client";
import { storable } from "@/lib/text";
import type { Range } from "@/lib/workflow/range";
import { errorSummaryColumns } from "./list-events";
import { listTrace, type TraceEvent } from "./list-trace";

interface Open {
  errorId: string;
  issueId: number;
  service: string | null;
  timestamp: Date;
}

export type Steps = Record<"oldest" | "older" | "newer" | "newest", string | null>;

/** The ids to step to from an event, among its issue's. Null where there is none that way. */
export async function stepsFrom(scope: Scope, { errorId, issueId }: Open): Promise<Steps> {
  const pick = (side: Sql, way: Sql) => sql`(
    SELECT event_id FROM events e WHERE e.issue_id = ${issueId} AND (e."timestamp", e.id) ${side} (own."timestamp", own.id)
    ORDER BY e."timestamp" ${way}, e.id ${way} LIMIT 1
  )`;
  const [steps] = await db().$queryRaw<Steps[]>`
    SELECT ${pick(sql`<`, sql`ASC`)} AS oldest, ${pick(sql`<`, sql`DESC`)} AS older, ${pick(sql`>`, sql`ASC`)} AS newer, ${pick(sql`>`, sql`DESC`)} AS newest
    FROM events own WHERE project_id = ${allowedProject(scope, "read")} AND event_id = ${errorId}`;
  return steps ?? { oldest: null, older: null, newer: null, newest: null };
}

/** An issue's latest stored event before the end of a range, or else its latest of all. */
export async function latestEventId(scope: Scope, issueId: number, range?: Range): Promise<string | undefined> {
  const find = (until?: Date) =>
    db().event.findFirst({
      where: { issueId, projectId: allowedProject(scope, "read"), timestamp: { lt: until } },
      select: { eventId: true },
      orderBy: [{ timestamp: "desc" }, { id: "desc" }],
    });
  return ((range && (await find(range.until))) ?? (await find()))?.eventId;
}

/** The event that has this id, or else the error, or the record, that stands for the trace that has it. */
export async function findNamedEvent(
  scope: Scope,
  id: string,
): Promise<{ errorId: string; issueId: number } | undefined> {
  const where = { projectId: allowedProject(scope, "read"), eventId: storable(id) };
  const event = await db().event.findFirst({ where, select: { issueId: true } });
  if (event) return { errorId: where.eventId, issueId: event.issueId };
  const { events } = await listTrace(scope, id, new Date(), 1);
  return events.find(({ kind }) => kind === "error") ?? events[0];
}

export const AROUND_MINUTES = 5;
const OWN_ON_EACH_SIDE = 5;
const OTHERS_ON_EACH_SIDE = 3;
const MOST_SCANNED = 2000;

/** The log records nearest in time, oldest first: those of the event's own service, and a few of others. */
export function listLogsAround(scope: Scope, { errorId, service, timestamp }: Open): Promise<TraceEvent[]> {
  const [from, to] = [-1, 1].map((way) => new Date(+timestamp + way * AROUND_MINUTES * MINUTE_MS));
  const side = (span: Sql, way: Sql) => sql`
    SELECT id, is_own, row_number() OVER (PARTITION BY is_own ORDER BY "timestamp" ${way}, id ${way}) AS nearness FROM (
      SELECT id, event_id, kind, "timestamp", service IS NOT DISTINCT FROM ${service}::text AS is_own FROM events
      WHERE project_id = ${allowedProject(scope, "read")} AND ${span} ORDER BY "timestamp" ${way}, id ${way} LIMIT ${MOST_SCANNED}
    ) near WHERE kind = 'log' AND event_id <> ${errorId}`;
  return db().$queryRaw`
    SELECT ${errorSummaryColumns}, e.kind::text FROM (
      ${side(sql`"timestamp" BETWEEN ${from} AND ${timestamp}`, sql`DESC`)} UNION ALL
      ${side(sql`"timestamp" > ${timestamp} AND "timestamp" <= ${to}`, sql`ASC`)}
    ) near, LATERAL (SELECT * FROM events WHERE id = near.id LIMIT 1) e
    WHERE nearness <= CASE WHEN is_own THEN ${OWN_ON_EACH_SIDE}::int ELSE ${OTHERS_ON_EACH_SIDE}::int END ORDER BY e."timestamp", e.id`;
}
