import { HOUR_MS } from "@/lib/clock";
import { db, empty, type Sql, sql } from "@/lib/db/client";
import { USER } from "@/lib/search/tags";
import { barsIn, type Range } from "@/lib/workflow/range";

/** SQL for rows of `issue_id`, `at` and `count`: by the hour where that is fine enough, and else by the minute. */
export function countsIn(projectId: number, { since, until, barMs }: Range, issueIds?: number[]): Sql {
  const isHourly = [+since, +until, barMs].every((milliseconds) => milliseconds % HOUR_MS === 0);
  const [table, at] = isHourly ? [sql`issue_hours`, sql`hour`] : [sql`issue_minutes`, sql`minute`];
  return sql`SELECT issue_id, ${at} AS at, count FROM ${table} WHERE ${at} >= ${since} AND ${at} < ${until}
    AND project_id = ${projectId} ${issueIds ? sql`AND issue_id = ANY(${issueIds}::int[])` : empty}`;
}

/** SQL for rows of `issue_id` and `count`, one for each issue with events in the range. */
export const totalsIn = (projectId: number, range: Range) =>
  sql`SELECT issue_id, sum(count) AS count FROM (${countsIn(projectId, { ...range, barMs: HOUR_MS })}) c GROUP BY 1`;

/** SQL for whether a row of `issue_tags` is a user whom its issue may have met in the range. */
export const isUserIn = ({ since, until }: Range) =>
  sql`key = ${USER} AND last_seen >= ${since} AND first_seen < ${until}`;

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
