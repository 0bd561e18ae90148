import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, type Sql, sql } from "@/lib/db/client";
import { USER } from "@/lib/search/tags";
import { groupIntoIncidents } from "@/lib/workflow/incidents";
import type { IssueRow } from "@/lib/workflow/issue-row";
import { isLive, type Range } from "@/lib/workflow/range";
import { DEFAULT_QUERY } from "@/lib/workflow/selection";
import { totalsIn, usersIn } from "./counts-in-range";
import { traceKeyOf } from "./list-trace";
import { releasesOfIssues } from "./releases";
import { searchIssues } from "./search/search-issues";
import { findOnsets, findSpikes } from "./spikes";
import { countVolume } from "./volume";

const RANKED = 30;
const ENTRIES = 8;
const TRACES_SAMPLED = 10;
const EVENTS_SAMPLED = 50;

export type RankedIssue = IssueRow & { rank: number; beganAt: Date | null; firstRelease?: string };
export type Overview = Awaited<ReturnType<typeof getOverview>>;

/** An SDK that does no tracing may keep one id for a process's life, so the two events must be close in time too. */
async function pairsSharingTraces(
  projectId: number,
  { since, until }: Range,
  issueIds: number[],
): Promise<[number, number][]> {
  const rows = await db().$queryRaw<{ a: number; b: number }[]>`
    SELECT DISTINCT own.id AS a, other.issue_id AS b FROM unnest(${issueIds}::int[]) AS own (id), LATERAL (
      SELECT ${traceKeyOf} AS trace, "timestamp" AS at FROM (
        SELECT details, "timestamp" FROM events WHERE issue_id = own.id AND "timestamp" >= ${since} AND "timestamp" < ${until}
        ORDER BY "timestamp" DESC LIMIT ${EVENTS_SAMPLED}
      ) latest WHERE details ? 'traceId' LIMIT ${TRACES_SAMPLED}
    ) sample, LATERAL (
      SELECT issue_id FROM events WHERE project_id = ${projectId} AND details ? 'traceId' AND ${traceKeyOf} = sample.trace
        AND "timestamp" BETWEEN sample.at - interval '1 minute' AND sample.at + interval '1 minute' LIMIT ${EVENTS_SAMPLED}
    ) other WHERE other.issue_id <> own.id AND other.issue_id = ANY(${issueIds}::int[])`;
  return rows.map(({ a, b }) => [a, b]);
}

/** SQL for how many users may have met the `failing` issues in a range. */
function usersOf(projectId: number, range: Range, failing: Sql): Sql {
  const { since, until } = range;
  if (!isLive(range))
    return sql`SELECT count(*) FROM (SELECT DISTINCT value FROM (SELECT i.id FROM ${failing}) i, LATERAL (${usersIn(range)}) met) u`;
  // Only a sender whose clock is ahead leaves users past the end. IS TRUE keeps the issues unread until there is one.
  return sql`SELECT (SELECT count(*) FROM affected_users WHERE project_id = ${projectId} AND met_at >= ${since} AND met_at < ${until}) + count(*)
    FROM affected_users a, LATERAL (
      SELECT FROM issue_tags t WHERE t.project_id = a.project_id AND t.key = ${USER} AND t.value = a.value
        AND t.last_seen >= ${since} AND t.first_seen < ${until} AND (t.issue_id IN (SELECT i.id FROM ${failing})) IS TRUE LIMIT 1
    ) met WHERE a.project_id = ${projectId} AND a.met_at >= ${until}`;
}

/** Of warnings and errors, whatever their issues' status. */
async function countAffected(projectId: number, range: Range) {
  const span = totalsIn(projectId, range);
  const failing = sql`issues i ${span.join} WHERE i.project_id = ${projectId} AND i.severity >= 'warn' AND ${span.hasAny}`;
  const [totals] = await db().$queryRaw<[{ users: number; services: { name: string; count: number }[] }]>`
    SELECT (${usersOf(projectId, range, failing)})::int AS users, (
      SELECT coalesce(json_agg(s), '[]') FROM (
        SELECT i.service AS name, sum(${span.count}) AS count FROM ${failing} AND i.service IS NOT NULL GROUP BY 1 ORDER BY 2 DESC, 1
      ) s
    ) AS services`;
  return totals;
}

async function lookFirst(scope: Scope, range: Range) {
  const spikes = await findSpikes(scope, range);
  const ranked = await searchIssues(scope, { query: DEFAULT_QUERY, range, spikes, limit: RANKED });
  const [onsets, releases, traced] = await Promise.all([
    findOnsets(ranked.issues.flatMap(({ id }) => spikes.get(id) ?? [])),
    releasesOfIssues(
      db(),
      ranked.issues.flatMap(({ id, isNew }) => (isNew ? id : [])),
    ),
    pairsSharingTraces(
      scope.projectId,
      range,
      ranked.issues.map(({ id }) => id),
    ),
  ]);
  const issues = ranked.issues.map((issue, rank): RankedIssue => {
    const cameBack =
      issue.status === "regressed" && issue.statusSince && issue.statusSince >= range.since
        ? issue.statusSince
        : undefined;
    return {
      ...issue,
      rank,
      firstRelease: releases.get(issue.id)?.first,
      beganAt: cameBack ?? (issue.isNew ? issue.firstSeen : (onsets.get(issue.id) ?? null)),
    };
  });
  return { news: ranked.news, open: ranked.total, incidents: groupIntoIncidents(issues, traced).slice(0, ENTRIES) };
}

/** What broke in a range, how widely, and where to look first. */
export async function getOverview(scope: Scope, range: Range) {
  const projectId = allowedProject(scope, "read");
  const [first, volume, affected] = await Promise.all([
    lookFirst(scope, range),
    countVolume(scope, range),
    countAffected(projectId, range),
  ]);
  return { ...first, volume, ...affected };
}
