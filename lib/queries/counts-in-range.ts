import { DAY_MS, HOUR_MS } from "@/lib/clock";
import { db, type Sql, sql } from "@/lib/db/client";
import { barsIn, type Range } from "@/lib/workflow/range";

export const isHourly = ({ since, until, barMs }: Range) =>
  [+since, +until, barMs].every((milliseconds) => milliseconds % HOUR_MS === 0);

/** SQL for rows of `issue_id`, `at` and `count`: by the hour where that is fine enough, and else by the minute. */
export function countsIn(projectId: number, range: Range, issueIds?: number[]): Sql {
  const [table, at] = isHourly(range) ? [sql`issue_hours`, sql`hour`] : [sql`issue_minutes`, sql`minute`];
  const columns = sql`issue_id, ${at} AS at, count FROM ${table} WHERE ${at} >= ${range.since} AND ${at} < ${range.until}`;
  if (!issueIds) return sql`SELECT ${columns} AND project_id = ${projectId}`;
  // Time comes after the fingerprint in the index.
  return sql`SELECT c.* FROM fingerprints f, LATERAL (SELECT ${columns} AND issue_id = f.issue_id AND fingerprint_id = f.id OFFSET 0) c
    WHERE f.issue_id = ANY(${issueIds}::int[]) AND f.project_id = ${projectId}`;
}

/** Each issue knows how many of its events came over so many days before its project's mark. */
export const MARKS = [
  { days: 1, before: sql`before_day` },
  { days: 7, before: sql`before_week` },
  { days: 30, before: sql`before_month` },
];

/** SQL for rows of `issue_id` and `count` that turn a count from one moment on into a count from another. */
export const shifted = (projectId: number, from: Sql, to: Sql) => sql`
  SELECT issue_id, CASE WHEN hour >= ${to} THEN count ELSE -count END AS count FROM issue_hours
  WHERE project_id = ${projectId} AND hour >= least(${from}, ${to}) AND hour < greatest(${from}, ${to})`;

export const markOf = (projectId: number, days: number) =>
  sql`(SELECT marked_at - ${days}::int * interval '1 day' FROM projects WHERE id = ${projectId})`;

/**
 * SQL for the issues' events in a range: what to `join` to the issues aliased `i`, the `count` of each, and whether it
 * `hasAny`. Near a mark only the hours between that and the range are read, and for the usual spans there are none.
 */
export function totalsIn(projectId: number, range: Range) {
  const { since, until } = range;
  const inHours = { ...range, barMs: HOUR_MS };
  const now = Date.now();
  const toRead = ({ days }: { days: number }) => Math.abs(now - days * DAY_MS - +since) + Math.max(0, now - +until);
  const [mark] = MARKS.toSorted((a, b) => toRead(a) - toRead(b));
  const joined = (rows: Sql) =>
    sql`LEFT JOIN (SELECT issue_id, sum(count)::int AS count FROM (${rows}) c GROUP BY 1) span ON span.issue_id = i.id`;
  if (!mark || !isHourly(inHours) || toRead(mark) >= +until - +since)
    return {
      join: joined(countsIn(projectId, inHours)),
      count: sql`coalesce(span.count, 0)`,
      hasAny: sql`span.count > 0`,
    };

  const count = sql`(i.count - i.${mark.before} + coalesce(span.count, 0))`;
  const join = joined(sql`${shifted(projectId, markOf(projectId, mark.days), sql`${since}::timestamp`)}
    UNION ALL SELECT issue_id, -count FROM issue_hours WHERE project_id = ${projectId} AND hour >= ${until}`);
  return { join, count, hasAny: sql`${count} > 0` };
}

/** SQL for rows of `value`: the users whom the issue aliased `i` may have met in the range, once for each fingerprint. */
export const usersIn = ({ since, until }: Range) => sql`
  SELECT value FROM issue_tags WHERE issue_id = i.id AND met_at >= ${since} AND met_at < ${until} UNION ALL
  SELECT value FROM issue_tags WHERE issue_id = i.id AND met_at >= ${until} AND first_seen < ${until}`;

/** SQL for how many those are. With one fingerprint, none of them is there twice. */
export const countUsersIn = (range: Range) => sql`CASE
  WHEN i.users = 0 OR (i.first_seen >= ${range.since} AND i.last_seen < ${range.until}) THEN i.users
  WHEN (SELECT count(*) FROM fingerprints WHERE issue_id = i.id) = 1 THEN (SELECT count(*)::int FROM (${usersIn(range)}) met)
  ELSE (SELECT count(*)::int FROM (SELECT DISTINCT value FROM (${usersIn(range)}) met) once) END`;

/** SQL for the place among the range's bars of a row of `countsIn`. */
export const barOf = ({ since, barMs }: Range) =>
  sql`floor(date_part('epoch', at - ${since}::timestamp) * 1000 / ${barMs}::float8)::int`;

/** The count in each bar, for each of the issues. */
export async function trendsIn(projectId: number, range: Range, issueIds: number[]): Promise<Map<number, number[]>> {
  const rows = await db().$queryRaw<{ id: number; bars: number[]; counts: number[] }[]>`
    SELECT issue_id AS id, array_agg(bar) AS bars, array_agg(count) AS counts FROM (
      SELECT issue_id, ${barOf(range)} AS bar, sum(count)::int AS count FROM (${countsIn(projectId, range, issueIds)}) c GROUP BY 1, 2
    ) summed GROUP BY 1`;
  const trends = new Map(issueIds.map((id) => [id, Array<number>(barsIn(range)).fill(0)]));
  for (const { id, bars, counts } of rows) {
    const trend = trends.get(id) ?? [];
    for (const [index, bar] of bars.entries()) trend[bar] = counts[index] ?? 0;
  }
  return trends;
}
