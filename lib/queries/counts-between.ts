import { type Sql, sql } from "@/lib/db/client";

export const HOUR_MS = 3_600_000;

export interface Between {
  since?: Date;
  /** The moment itself is left out. */
  until?: Date;
}

export const endsOf = ({ since = new Date(0), until = new Date(Date.UTC(9999, 0)) }: Between) => ({ since, until });

/**
 * SQL for rows of `issue_id`, `hour`, `count` and `unparsed` that cover a span exactly: whole hours from the hourly
 * counts, and only the two ragged ends from the events.
 */
export function hoursBetween(projectId: number, between: Between): Sql {
  const { since, until } = endsOf(between);
  const firstHour = new Date(Math.min(Math.ceil(since.getTime() / HOUR_MS) * HOUR_MS, until.getTime()));
  const lastHour = new Date(Math.max(Math.floor(until.getTime() / HOUR_MS) * HOUR_MS, firstHour.getTime()));
  const events = (from: Date, to: Date) => sql`
    SELECT issue_id, date_trunc('hour', "timestamp"), 1, (kind = 'log' AND NOT details ? 'format')::int
    FROM events WHERE project_id = ${projectId} AND "timestamp" >= ${from} AND "timestamp" < ${to}`;
  return sql`
    SELECT issue_id, hour, count, unparsed FROM issue_hours
    WHERE project_id = ${projectId} AND hour >= ${firstHour} AND hour < ${lastHour}
    UNION ALL ${events(since, firstHour)}
    UNION ALL ${events(lastHour, until)}`;
}

/** SQL for rows of `issue_id` and `count`. */
export function countsBetween(projectId: number, between: Between): Sql {
  return sql`SELECT issue_id, sum(count) AS count FROM (${hoursBetween(projectId, between)}) parts GROUP BY 1`;
}
