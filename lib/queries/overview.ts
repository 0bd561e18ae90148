import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, sql } from "@/lib/db/client";
import { groupIntoIncidents } from "@/lib/workflow/incidents";
import type { IssueRow } from "@/lib/workflow/issue-row";
import type { Range } from "@/lib/workflow/range";
import { DEFAULT_QUERY } from "@/lib/workflow/selection";
import { isUserIn, totalsIn } from "./counts-in-range";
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

/** Of warnings and errors, whatever their issues' status. */
async function countAffected(projectId: number, range: Range) {
  const failing = sql`SELECT i.id, i.service, i.users, c.count FROM (${totalsIn(projectId, range)}) c
    JOIN issues i ON i.id = c.issue_id WHERE i.severity >= 'warn'`;
  const [totals] = await db().$queryRaw<[{ users: number; services: { name: string; count: number }[] }]>`
    WITH failing AS MATERIALIZED (${failing})
    SELECT (
      SELECT count(DISTINCT t.value)::int FROM failing f, LATERAL (
        SELECT value FROM issue_tags WHERE issue_id = f.id AND ${isUserIn(range)} OFFSET 0
      ) t WHERE f.users > 0
    ) AS users, (
      SELECT coalesce(json_agg(s), '[]') FROM (
        SELECT service AS name, sum(count) AS count FROM failing WHERE service IS NOT NULL GROUP BY 1 ORDER BY 2 DESC, 1
      ) s
    ) AS services`;
  return totals;
}

/** What broke in a range, how widely, and where to look first. */
export async function getOverview(scope: Scope, range: Range) {
  const projectId = allowedProject(scope, "read");
  const spikes = await findSpikes(scope, range);
  const ranked = await searchIssues(scope, { query: DEFAULT_QUERY, range, spikes, limit: RANKED });
  const onsets = await findOnsets(ranked.issues.flatMap(({ id }) => spikes.get(id) ?? []));
  const releases = await releasesOfIssues(
    db(),
    ranked.issues.flatMap(({ id, isNew }) => (isNew ? id : [])),
  );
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
  const traced = await pairsSharingTraces(
    projectId,
    range,
    issues.map(({ id }) => id),
  );
  return {
    news: ranked.news,
    open: ranked.total,
    incidents: groupIntoIncidents(issues, traced).slice(0, ENTRIES),
    volume: await countVolume(scope, range),
    ...(await countAffected(projectId, range)),
  };
}
