import { HOUR_MS } from "@/lib/clock";
import { type Sql, sql } from "@/lib/db/client";

export interface Between {
  since?: Date;
  /** The moment itself is left out. */
  until?: Date;
}

export const endsOf = ({ since = new Date(0), until = new Date(Date.UTC(9999, 0)) }: Between) => ({ since, until });

/**
 * SQL for rows of `issue_id`, `hour`, `count`, `unparsed` and `unstored` that cover a span exactly: whole hours from the
 * hourly counts, and only the two ragged ends from the events. There, what is counted but not stored is taken to have come
 * evenly between the first and last event of its hour.
 */
export function hoursBetween(projectId: number, between: Between): Sql {
  const { since, until } = endsOf(between);
  const firstHour = new Date(Math.min(Math.ceil(since.getTime() / HOUR_MS) * HOUR_MS, until.getTime()));
  const lastHour = new Date(Math.max(Math.floor(until.getTime() / HOUR_MS) * HOUR_MS, firstHour.getTime()));
  const events = (from: Date, to: Date) => sql`
    SELECT issue_id, date_trunc('hour', "timestamp"), 1, (kind = 'log' AND NOT details ? 'format')::int, 0
    FROM events WHERE project_id = ${projectId} AND "timestamp" >= ${from} AND "timestamp" < ${to}
    UNION ALL
    SELECT issue_id, hour, share, (share::float8 * unparsed / count)::int, share FROM issue_hours, LATERAL (
      SELECT (unstored * extract(epoch FROM least(last_seen + interval '1 ms', ${to}::timestamp) - greatest(first_seen, ${from}::timestamp))
        / extract(epoch FROM last_seen + interval '1 ms' - first_seen))::int AS share
    ) overlap
    WHERE project_id = ${projectId} AND hour > ${from}::timestamp - interval '1 hour' AND hour < ${to} AND unstored > 0
      AND first_seen < ${to} AND last_seen >= ${from} AND ${from}::timestamp < ${to}::timestamp`;
  return sql`
    SELECT issue_id, hour, count, unparsed, unstored FROM issue_hours
    WHERE project_id = ${projectId} AND hour >= ${firstHour} AND hour < ${lastHour}
    UNION ALL ${events(since, firstHour)}
    UNION ALL ${events(lastHour, until)}`;
}

/** SQL for rows of `issue_id` and `count`. */
export function countsBetween(projectId: number, between: Between): Sql {
  return sql`SELECT issue_id, sum(count) AS count FROM (${hoursBetween(projectId, between)}) parts GROUP BY 1`;
}
