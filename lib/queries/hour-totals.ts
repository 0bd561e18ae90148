import { type Sql, sql } from "@/lib/db/client";
import type { Range } from "@/lib/workflow/range";

/** An issue is busy in an hour with this many events. Stored in `hour_totals`, so a change must make those stale. */
export const LEAST_SPIKE = 10;

/** SQL for one row of `error`, `warn` and `info`, counted for the row of `hour_totals` aliased `t`. */
export const volumeOfHour = sql`
  SELECT coalesce(sum(count) FILTER (WHERE severity = 'error'), 0) AS error, coalesce(sum(count) FILTER (WHERE severity = 'warn'), 0) AS warn,
    coalesce(sum(count) FILTER (WHERE severity = 'info'), 0) AS info
  FROM (
    SELECT h.count, (SELECT severity FROM issues WHERE id = h.issue_id) FROM issue_hours h WHERE h.project_id = t.project_id AND h.hour = t.hour OFFSET 0
  ) h`;

/** SQL for rows of `issue_id` and `count`, counted likewise. */
export const busyInHour = sql`SELECT issue_id, sum(count)::int AS count FROM issue_hours WHERE project_id = t.project_id AND hour = t.hour
  GROUP BY 1 HAVING sum(count) >= ${LEAST_SPIKE}::int`;

/** What is stored for each hour of a range, or else what is counted now. */
function eachHour(projectId: number, { since, until }: Range, stored: Sql, counted: Sql): Sql {
  const inRange = sql`t.project_id = ${projectId} AND t.hour >= ${since} AND t.hour < ${until}`;
  return sql`SELECT t.hour AS at, c.* FROM hour_totals t, LATERAL (${counted}) c WHERE ${inRange} AND t.is_stale
    UNION ALL SELECT t.hour, c.* FROM hour_totals t, LATERAL (${stored}) c WHERE ${inRange} AND NOT t.is_stale`;
}

/** SQL for rows of `at`, `error`, `warn` and `info`. */
export const volumeByHour = (projectId: number, range: Range) =>
  eachHour(projectId, range, sql`SELECT t.error, t.warn, t.info`, volumeOfHour);

/** SQL for rows of `at`, `issue_id` and `count`. */
export const busyByHour = (projectId: number, range: Range) =>
  eachHour(projectId, range, sql`SELECT * FROM unnest(t.busy_issues, t.busy_counts)`, busyInHour);
