import type { Scope } from "@/lib/auth/scope";
import { ago, DAY_MS, HOUR_MS, minutesBack } from "@/lib/clock";
import { db, type Sql, sql } from "@/lib/db/client";
import type { RuleKind } from "@/lib/db/generated/enums";
import { compileQuery } from "@/lib/queries/search/compile";
import { currentIssueId } from "@/lib/queries/selection";
import { findSpikes, findSpikesNow } from "@/lib/queries/spikes";
import { formatCount, percent, plural } from "@/lib/text";
import { activityDetailsSchema, describeActivity } from "@/lib/workflow/activity";
import { describeSpike } from "@/lib/workflow/issue-row";
import { rangeOf } from "@/lib/workflow/range";
import type { Alert } from "./alert";
import type { Rule } from "./rule-kinds";

/** What happens once is looked for this far back, so that no alert is missed while no worker runs. */
const LOOK_BACK_MS = DAY_MS;
/** A condition must have been false for this long before it is news again. */
const CALM_MS = HOUR_MS;
const LEAST_LOG_RECORDS = 100;
/** A rule takes this many subjects at a time, and the rest at its next turn. */
const MOST_FOUND = 500;

export interface Firing {
  /** Names what was found among its rule's firings. */
  subject: string;
  /** How long the rule says nothing more of it. */
  silentMs: number;
  alert: Omit<Alert, "kind">;
}

interface Search {
  scope: Scope;
  rule: Rule & { id: number };
  /** SQL that is true for the open issues aliased `i` that the rule is about. */
  matches: Sql;
  since: Date;
}

type IssueFacts = Pick<Alert, "title" | "severity" | "service"> & { id: number };
const FACTS = sql`i.id, i.title, i.severity::text, i.service`;

const aboutIssue = ({ id, title, severity, service }: IssueFacts, detail: string, at: Date): Firing["alert"] => ({
  title,
  severity,
  service,
  detail,
  issueIds: [id],
  at: at.toISOString(),
});
const once = (subject: number, alert: Firing["alert"]): Firing => ({
  subject: String(subject),
  silentMs: LOOK_BACK_MS + HOUR_MS,
  alert,
});
const whileItLasts = (subject: number, alert: Firing["alert"]): Firing => ({
  subject: String(subject),
  silentMs: CALM_MS,
  alert,
});
const isUntold = ({ rule }: Search, subject: Sql) =>
  sql`NOT EXISTS (SELECT FROM firings WHERE rule_id = ${rule.id} AND subject = ${subject}::text)`;

/** An import of old events opens issues too, but those are history. */
async function newIssues(search: Search): Promise<Firing[]> {
  const rows = await db().$queryRaw<(IssueFacts & { at: Date; culprit: string | null })[]>`
    SELECT ${FACTS}, i.first_seen AS at, i.places[1] AS culprit FROM issues i
    WHERE i.opened_at >= ${search.since} AND i.last_seen >= ${ago(LOOK_BACK_MS)} AND ${search.matches} AND ${isUntold(search, sql`i.id`)}
    ORDER BY i.id LIMIT ${MOST_FOUND}`;
  return rows.map((row) => once(row.id, aboutIssue(row, row.culprit ? `In ${row.culprit}` : "First seen", row.at)));
}

async function regressions(search: Search): Promise<Firing[]> {
  const rows = await db().$queryRaw<
    (IssueFacts & { activityId: number; kind: "regressed" | "outgrown"; details: unknown; at: Date })[]
  >`
    SELECT ${FACTS}, a.id AS "activityId", a.kind::text, a.details, a.created_at AS at
    FROM activities a JOIN issues i ON i.id = ${currentIssueId(sql`a.issue_id`)}
    WHERE a.project_id = ${search.scope.projectId} AND a.kind IN ('regressed', 'outgrown') AND a.created_at >= ${search.since}
      AND ${search.matches} AND ${isUntold(search, sql`a.id`)} ORDER BY a.id LIMIT ${MOST_FOUND}`;
  return rows.map((row) =>
    once(row.activityId, aboutIssue(row, describeActivity(row.kind, activityDetailsSchema.parse(row.details)), row.at)),
  );
}

async function spikes({ scope, rule, matches }: Search): Promise<Firing[]> {
  const found = new Map((await findSpikesNow(scope, rule.amount)).map((spike) => [spike.issueId, spike]));
  const rows = await db().$queryRaw<
    IssueFacts[]
  >`SELECT ${FACTS} FROM issues i WHERE i.id = ANY(${[...found.keys()]}::int[]) AND ${matches}`;
  return rows.flatMap((row) => {
    const spike = found.get(row.id);
    return spike ? whileItLasts(row.id, aboutIssue(row, describeSpike(spike), spike.start)) : [];
  });
}

/** SQL for the counts of the latest minutes, the running one among them. A sender's clock may be a little ahead. */
const latest = ({ scope }: Search, minutes: number) =>
  sql`FROM issue_minutes WHERE project_id = ${scope.projectId} AND minute >= ${minutesBack(minutes)} AND minute <= ${minutesBack(-5)}`;

async function thresholds(search: Search): Promise<Firing[]> {
  const { amount, minutes } = search.rule;
  const rows = await db().$queryRaw<(IssueFacts & { count: number; at: Date })[]>`
    SELECT ${FACTS}, m.count::float8, m.at FROM (
      SELECT issue_id, sum(count) AS count, min(minute) AS at ${latest(search, minutes)} GROUP BY 1 HAVING sum(count) >= ${amount}::int
    ) m JOIN issues i ON i.id = m.issue_id WHERE ${search.matches}`;
  return rows.map((row) =>
    whileItLasts(row.id, aboutIssue(row, `${plural(row.count, "event")} in ${plural(minutes, "minute")}`, row.at)),
  );
}

async function doublings(search: Search): Promise<Firing[]> {
  const { amount, minutes } = search.rule;
  const middle = minutesBack(minutes);
  const rows = await db().$queryRaw<(IssueFacts & { now: number; before: number; issueIds: number[] })[]>`
    SELECT c.id, c.label AS title, c.severity::text, CASE WHEN count(DISTINCT i.service) = 1 THEN min(i.service) END AS service,
      sum(m.now)::float8 AS now, sum(m.total - m.now)::float8 AS before, array_agg(i.id) FILTER (WHERE m.now > 0) AS "issueIds"
    FROM (
      SELECT issue_id, sum(count) AS total, coalesce(sum(count) FILTER (WHERE minute >= ${middle}), 0) AS now ${latest(search, 2 * minutes + 1)} GROUP BY 1
    ) m JOIN issues i ON i.id = m.issue_id JOIN clusters c ON c.id = i.cluster_id WHERE ${search.matches}
    GROUP BY c.id HAVING sum(m.total - m.now) > 0 AND sum(m.now) >= greatest(${amount}::int, 2 * sum(m.total - m.now))`;
  return rows.map(({ issueIds, now, before, ...cluster }) => {
    const detail = `${plural(now, "event")} in ${plural(minutes, "minute")}, after ${formatCount(before)}`;
    return whileItLasts(cluster.id, { ...aboutIssue(cluster, detail, middle), issueIds, clusterId: cluster.id });
  });
}

/** Coverage is counted by the hour, so "the last hour" is the running one and the one before. */
async function coverageDips({ scope, rule }: Search): Promise<Firing[]> {
  const start = new Date((Math.floor(Date.now() / HOUR_MS) - 1) * HOUR_MS);
  const count = (from: Date, to: Date) => db().$queryRaw<[{ records: number; unparsed: number }]>`
    SELECT coalesce(sum(h.count), 0)::float8 AS records, coalesce(sum(h.unparsed), 0)::float8 AS unparsed
    FROM issue_hours h JOIN issues i ON i.id = h.issue_id WHERE h.project_id = ${scope.projectId} AND h.hour >= ${from} AND h.hour < ${to} AND i.kind = 'log'`;
  const [now] = await count(start, new Date());
  // No week is better than whole, so most of the time it need not be read.
  if (now.records < LEAST_LOG_RECORDS || now.unparsed * 100 < rule.amount * now.records) return [];
  const [before] = await count(new Date(+start - 7 * DAY_MS), start);
  const [coverage, usual] = [1 - now.unparsed / now.records, 1 - before.unparsed / before.records];
  if (before.records < LEAST_LOG_RECORDS || Math.round((usual - coverage) * 1000) < rule.amount * 10) return [];
  const detail = `${formatCount(now.unparsed)} of ${plural(now.records, "log record")} were not understood`;
  const title = `Coverage fell to ${percent(coverage)}, from ${percent(usual)}`;
  return [whileItLasts(0, { title, detail, severity: "warn", service: null, issueIds: [], at: start.toISOString() })];
}

const FINDERS: Record<RuleKind, (search: Search) => Promise<Firing[]>> = {
  new_issue: newIssues,
  regression: regressions,
  spike: spikes,
  threshold: thresholds,
  cluster_doubles: doublings,
  coverage_dip: coverageDips,
};

/** @throws Mistake */
export async function issuesOfRule(scope: Scope, query: string): Promise<Sql> {
  const range = rangeOf({});
  const { matches } = await compileQuery(scope, query, { range, spikes: () => findSpikes(scope, range) });
  return sql`i.project_id = ${scope.projectId} AND i.status IN ('open', 'regressed') AND ${matches}`;
}

/** What a rule holds true of now. Nothing that happened before `since` is news. */
export async function findAlerts(scope: Scope, rule: Search["rule"], since: Date): Promise<Firing[]> {
  const matches = await issuesOfRule(scope, rule.query);
  return FINDERS[rule.kind]({ scope, rule, matches, since: new Date(Math.max(+since, +ago(LOOK_BACK_MS))) });
}
