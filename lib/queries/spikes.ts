import { allowedProject, type Scope } from "@/lib/auth/scope";
import { HOUR_MS, MINUTE_MS, minutesBack } from "@/lib/clock";
import { db, empty, type Sql, sql } from "@/lib/db/client";
import { firstOfEach } from "@/lib/lists";
import { isLive, type Range } from "@/lib/workflow/range";
import { countsIn, isHourly } from "./counts-in-range";
import { busyByHour, LEAST_SPIKE } from "./hour-totals";

const TIMES_USUAL = 3;
/** Chance alone rarely takes a count this many standard deviations above its mean. */
const DEVIATIONS = 4;
export const RECENT_MINUTES = 10;

export interface Spike {
  issueId: number;
  start: Date;
  /** Both in events an hour. */
  rate: number;
  usual: number;
}

/**
 * An issue's usual rate is its mean over the week before, or what it had around the same hour on both of the last two
 * days if that is more, so that a nightly job does not spike every night. It needs an hour of history.
 * @param windows SQL for rows of `issue_id`, `start`, `hours` and `count`.
 */
function spikesAmong(windows: Sql, least: number): Promise<Spike[]> {
  const countedIn = (from: Sql, to: Sql) => sql`(
    SELECT coalesce(sum(h.count), 0) FROM fingerprints f, LATERAL (
      SELECT count FROM issue_hours WHERE issue_id = f.issue_id AND fingerprint_id = f.id AND hour >= ${from} AND hour < ${to} OFFSET 0
    ) h WHERE f.issue_id = w.issue_id
  )`;
  // A few minutes may lie across two hours.
  const daysBefore = (days: number) => {
    const back = sql`${days}::int * interval '1 day'`;
    return countedIn(sql`w.hour - ${back}`, sql`w.start + w.hours * interval '1 hour' - ${back}`);
  };
  const standsOut = (expected: Sql) =>
    sql`count >= greatest(${TIMES_USUAL}::int * ${expected}, ${expected} + ${DEVIATIONS}::int * sqrt(${expected}))`;
  // Most busy issues were as busy on the last two days, which shows without reading their week.
  return db().$queryRaw`
    WITH with_days AS MATERIALIZED (
      SELECT *, least(${daysBefore(1)}, ${daysBefore(2)})::float8 AS daily
      FROM (SELECT *, date_trunc('hour', start) AS hour FROM (${windows}) w WHERE count >= ${least}::int) w
    ), with_week AS MATERIALIZED (
      SELECT w.*, ${countedIn(sql`w.hour - interval '7 days'`, sql`w.hour`)} / life.hours AS mean FROM with_days w,
        LATERAL (SELECT least(168, date_part('epoch', w.hour - first_seen) / 3600) AS hours FROM issues WHERE id = w.issue_id LIMIT 1) life
      WHERE life.hours >= 1 AND ${standsOut(sql`daily`)}
    )
    SELECT issue_id AS "issueId", start, (count / hours)::float8 AS rate, greatest(mean, daily)::float8 AS usual
    FROM with_week WHERE ${standsOut(sql`(mean * hours)`)} ORDER BY rate DESC`;
}

function recentWindows(projectId: number, issueIds?: number[]): Sql {
  const recent = { since: minutesBack(RECENT_MINUTES), until: minutesBack(-RECENT_MINUTES - 1), barMs: MINUTE_MS };
  const hours = (Date.now() - +recent.since) / HOUR_MS;
  return sql`SELECT issue_id, ${recent.since}::timestamp AS start, ${hours}::float8 AS hours, sum(count) AS count
    FROM (${countsIn(projectId, recent, issueIds)}) c GROUP BY 1`;
}

/** The issues that are far above their own usual rate in the last few minutes. */
export function findSpikesNow(scope: Scope, least = LEAST_SPIKE): Promise<Spike[]> {
  return spikesAmong(recentWindows(allowedProject(scope, "read")), least);
}

/** The same for each issue's busiest hour in a range, and for the last few minutes if it runs until now. */
export async function findSpikes(scope: Scope, range: Range, issueIds?: number[]): Promise<Map<number, Spike>> {
  const projectId = allowedProject(scope, "read");
  const inHours = { ...range, barMs: HOUR_MS };
  const busy =
    isHourly(inHours) && !issueIds
      ? busyByHour(projectId, range)
      : sql`SELECT issue_id, date_trunc('hour', at) AS at, sum(count) AS count FROM (${countsIn(projectId, inHours, issueIds)}) c
          GROUP BY 1, 2 HAVING sum(count) >= ${LEAST_SPIKE}::int`;
  const windows = sql`(
    SELECT DISTINCT ON (issue_id) issue_id, at AS start, 1::float8 AS hours, count FROM (${busy}) busy ORDER BY 1, 4 DESC, 2
  ) ${isLive(range) ? sql`UNION ALL ${recentWindows(projectId, issueIds)}` : empty}`;
  const spikes = firstOfEach(await spikesAmong(windows, LEAST_SPIKE), ({ issueId }) => issueId);
  return new Map(spikes.map((spike) => [spike.issueId, spike]));
}

/** When each spike began: to the minute while minutes are kept, and else to the hour. */
export async function findOnsets(spikes: Spike[]): Promise<Map<number, Date>> {
  if (spikes.length === 0) return new Map();
  const rows = await db().$queryRaw<{ id: number; at: Date }[]>`
    SELECT s."issueId" AS id, coalesce(rise.minute, calm.hour + interval '1 hour', s.start) AS at
    FROM json_to_recordset(${JSON.stringify(spikes)}::json) AS s ("issueId" int, start timestamp, usual float8)
    LEFT JOIN LATERAL (
      SELECT g.hour FROM generate_series(date_trunc('hour', s.start) - interval '1 hour', s.start - interval '2 days', interval '-1 hour') AS g (hour)
      WHERE (SELECT coalesce(sum(count), 0) FROM issue_hours WHERE issue_id = s."issueId" AND hour = g.hour) < greatest(${LEAST_SPIKE}::int / 2, ${TIMES_USUAL}::int * s.usual)
      LIMIT 1
    ) calm ON true
    LEFT JOIN LATERAL (
      SELECT minute FROM (
        SELECT minute, sum(sum(count)) OVER (ORDER BY minute RANGE BETWEEN CURRENT ROW AND '4 minutes' FOLLOWING) AS ahead,
          sum(count) AS own
        FROM issue_minutes WHERE issue_id = s."issueId" AND minute >= calm.hour AND minute < calm.hour + interval '3 hours' GROUP BY 1
      ) m WHERE ahead >= greatest(3, ${TIMES_USUAL}::int * s.usual / 12) AND own >= 2 * s.usual / 60 ORDER BY 1 LIMIT 1
    ) rise ON true`;
  return new Map(rows.map(({ id, at }) => [id, at]));
}
