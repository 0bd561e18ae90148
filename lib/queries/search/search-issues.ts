import { allowedProject, type Scope } from "@/lib/auth/scope";
import { HOUR_MS } from "@/lib/clock";
import { db, empty, type Sql, sql } from "@/lib/db/client";
import type { InboxSort } from "@/lib/links";
import { storable } from "@/lib/text";
import type { IssueRow } from "@/lib/workflow/issue-row";
import { type Range, rangeOf } from "@/lib/workflow/range";
import { countUsersIn, totalsIn, trendsIn } from "../counts-in-range";
import { scoreOf } from "../rank-issues";
import { findSpikes, type Spike } from "../spikes";
import { compileQuery, isNewIn } from "./compile";
import { hintsFor } from "./hints";

export const TREND_BARS = 31;

export interface IssueSearch {
  query: string;
  /** Only among these. */
  issueIds?: number[];
  byMeaning?: boolean;
  /** Only issues with events in it, which are then what is counted. Without one, trends and news are of the last day. */
  range?: Range;
  sort?: InboxSort;
  limit: number;
  offset?: number;
  /** Where the caller has them already. */
  spikes?: Map<number, Spike>;
}

/**
 * Where to look first. Counts enter by their logarithm, so that a loud old issue does not bury a quiet new one. News
 * counts three times, and an issue that has been silent for an hour counts half.
 */
function priorityOf(range: Range, count: Sql, isSpiking: Sql): Sql {
  const lastHour = new Date(Math.min(+range.until, Date.now()) - HOUR_MS);
  // Without the casts this would be the logarithm of a `numeric`, which takes a hundred times as long.
  return sql`${scoreOf(sql`ln(1.1::float8 + ${count}::float8)`)} * (1 + ln(1 + i.users::float8) / 5)
    * CASE WHEN i.status = 'regressed' OR ${isNewIn(range)} OR ${isSpiking} THEN 3 ELSE 1 END
    * CASE WHEN i.last_seen >= ${lastHour} THEN 1 ELSE 0.5 END`;
}

type Row = Omit<IssueRow, "trend" | "spike"> & { totals: [number, number, number, number] };

/** The one search behind the inbox, the overview, REST and the tools. `total` and `news` count all that match. */
export async function searchIssues(scope: Scope, search: IssueSearch) {
  const projectId = allowedProject(scope, "read");
  const { query, byMeaning, sort = "priority", limit, offset = 0 } = search;
  const range = search.range ?? rangeOf({}, TREND_BARS);
  const spikes = search.spikes ?? (await findSpikes(scope, range, search.issueIds));
  const { matches, byKeyword, nearest, notes } = await compileQuery(scope, query, {
    range,
    byMeaning,
    among: [
      ...(search.range ? [sql`(i.last_seen >= ${range.since} AND i.first_seen < ${range.until})`] : []),
      ...(search.issueIds ? [sql`i.id = ANY(${search.issueIds}::int[])`] : []),
    ],
    spikes: async () => spikes,
  });
  const isSpiking = sql`i.id = ANY(${[...spikes.keys()]}::int[])`;
  const recent = totalsIn(projectId, range);
  const count = search.range ? recent.count : sql`i.count`;
  const users = search.range ? countUsersIn(range) : sql`i.users`;
  const order = {
    priority: priorityOf(range, recent.count, isSpiking),
    last_seen: sql`i.last_seen`,
    first_seen: sql`i.first_seen`,
    count,
    users,
  }[sort];
  const needsCounts = search.range !== undefined || sort === "priority";

  const rows = await db().$queryRaw<Row[]>`
    WITH found AS MATERIALIZED (
      SELECT i.id, ${count} AS count, ${order} AS rank, i.last_seen, ${isNewIn(range)} AS is_new, i.status = 'regressed' AS is_regressed,
        ${byMeaning ? sql`CASE WHEN ${byKeyword} THEN 0 ELSE array_position(${nearest}::int[], i.id) END` : sql`0`} AS by_meaning
      FROM issues i ${needsCounts ? recent.join : empty} WHERE i.project_id = ${projectId} AND ${matches}
        ${search.range ? sql`AND ${recent.hasAny}` : empty} ${search.issueIds ? sql`AND i.id = ANY(${search.issueIds}::int[])` : empty}
    )
    SELECT i.id, i.kind::text, i.title, i.places[1:4] AS places, i.service, i.severity::text, i.status::text, i.status_since AS "statusSince",
      i.first_seen AS "firstSeen", i.last_seen AS "lastSeen", i.fix_note AS "fixNote", page.is_new AS "isNew",
      ${users} AS users, (SELECT name FROM users WHERE id = i.assignee_id) AS assignee, page.count, page.by_meaning > 0 AS "isByMeaning", (
        SELECT ARRAY[count(*), count(*) FILTER (WHERE is_new), count(*) FILTER (WHERE is_regressed), count(*) FILTER (WHERE ${isSpiking})]::int[] FROM found i
      ) AS totals
    FROM (SELECT * FROM found ORDER BY by_meaning, rank DESC, last_seen DESC, id LIMIT ${limit} OFFSET ${offset}) page,
      LATERAL (SELECT * FROM issues WHERE id = page.id LIMIT 1) i
    ORDER BY page.by_meaning, page.rank DESC, i.last_seen DESC, i.id`;

  const trends = await trendsIn(
    projectId,
    range,
    rows.map(({ id }) => id),
  );
  const issues = rows.map(({ totals: _, ...row }): IssueRow => {
    const spike = spikes.get(row.id);
    return { ...row, trend: trends.get(row.id) ?? [], spike: spike ? { rate: spike.rate, usual: spike.usual } : null };
  });
  const [total, fresh, regressed, spiking] = rows[0]?.totals ?? [0, 0, 0, 0];
  if (total === 0) notes.push(...(await hintsFor(scope, storable(query))));
  return { issues, total, news: { new: fresh, regressed, spiking }, notes };
}
