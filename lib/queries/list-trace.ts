import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, sql } from "@/lib/db/client";
import type { EventKind } from "@/lib/formats/event";
import { storable } from "@/lib/text";
import { type ErrorSummary, errorSummaryColumns } from "./list-events";

export type TraceEvent = ErrorSummary & { kind: EventKind };

export interface Trace {
  /** Oldest first. */
  events: TraceEvent[];
  /** Whether there are others, further away in time. */
  hasMore: boolean;
}

/** SQL for an event's trace id, as its index spells it. */
export const traceKeyOf = sql`lower(replace(details->>'traceId', '-', ''))`;

/** How far to look for errors among a trace's many log records. */
const MOST_SCANNED = 2000;
const ERRORS_ON_EACH_SIDE = 5;
const SHOWN_ON_EACH_SIDE = 10;

/** What is shown with an event. */
export async function traceOf(scope: Scope, { traceId, timestamp }: { traceId?: string; timestamp: Date }) {
  return traceId ? listTrace(scope, traceId, timestamp, SHOWN_ON_EACH_SIDE) : undefined;
}

/**
 * The errors and log records that share a trace id, nearest to a moment. An SDK that does no tracing may use one id
 * for the whole life of a process, so a trace can be endless.
 */
export async function listTrace(scope: Scope, traceId: string, around: Date, onEachSide: number): Promise<Trace> {
  const inTrace = sql`project_id = ${allowedProject(scope, "read")} AND details ? 'traceId'
    AND ${traceKeyOf} = lower(replace(${storable(traceId)}, '-', ''))`;
  const side = (isBefore: boolean) => {
    const order = isBefore ? sql`ORDER BY "timestamp" DESC, id DESC` : sql`ORDER BY "timestamp", id`;
    return sql`
      SELECT id, row_number() OVER (${order}) AS nearness, kind = 'error' AND row_number() OVER (PARTITION BY kind ${order}) <= ${ERRORS_ON_EACH_SIDE} AS is_wanted
      FROM (
        SELECT id, kind, "timestamp" FROM events WHERE ${inTrace} AND ${isBefore ? sql`"timestamp" <= ${around}` : sql`"timestamp" > ${around}`}
        ${order} LIMIT ${MOST_SCANNED}
      ) near`;
  };
  const rows = await db().$queryRaw<(TraceEvent & { found: number })[]>`
    WITH near AS (${side(true)} UNION ALL ${side(false)})
    SELECT ${errorSummaryColumns}, e.kind::text, (SELECT count(*)::int FROM near) AS found
    FROM near JOIN events e USING (id) WHERE nearness <= ${onEachSide} OR is_wanted ORDER BY e."timestamp", e.id`;
  return { events: rows.map(({ found: _, ...event }) => event), hasMore: (rows[0]?.found ?? 0) > rows.length };
}
