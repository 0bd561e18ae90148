import { allowedProject, type Scope } from "@/lib/auth/scope";
import { HOUR_MS } from "@/lib/clock";
import { db, empty, type Sql, sql } from "@/lib/db/client";
import { eventDetailsSchema, type EventKind } from "@/lib/formats/event";
import { type FingerprintParts, fingerprintPartsSchema } from "@/lib/grouping/fingerprint";
import { type Severity, SEVERITY_WEIGHT } from "@/lib/grouping/severity";
import { storable } from "@/lib/text";
import { exemplarOf } from "@/lib/triage/groups";
import { rounded, type Span, spread } from "@/lib/triage/histogram";
import { type Between, countsBetween, endsOf, hoursBetween } from "./counts-between";

export interface IssueFilter extends Between {
  kind?: EventKind;
  severityFloor?: Severity;
  service?: string;
  /** Part of its title, or of that of any fingerprint in it, in any case. */
  text?: string;
}

export interface RankedIssue {
  id: number;
  kind: EventKind;
  title: string;
  severity: Severity;
  service: string | null;
  clusterId: number;
  clusterLabel: string;
  /** Within the span, as are the score, the exemplar and both times. */
  count: number;
  score: number;
  exemplar: string;
  firstSeen: Date;
  lastSeen: Date;
  parts: FingerprintParts;
  /** Counts in equal steps over `span`, as exact as hourly counts allow. */
  trend: number[];
}

/** SQL that is true when the issue aliased `i` passes the filter, whatever the time. */
export function passes(projectId: number, { kind, severityFloor = "info", service, text }: IssueFilter): Sql {
  return sql`i.project_id = ${projectId} AND i.severity >= ${severityFloor}::severity
    ${kind ? sql`AND i.kind = ${kind}::event_kind` : empty}
    ${service === undefined ? empty : sql`AND lower(i.service) = lower(${storable(service)})`}
    ${text ? sql`AND i.id IN (SELECT issue_id FROM fingerprints WHERE project_id = ${projectId} AND strpos(lower(title), lower(${storable(text)})) > 0)` : empty}`;
}

/** SQL for the score of the issue aliased `i`. */
export function scoreOf(count: Sql): Sql {
  const { error, warn, info } = SEVERITY_WEIGHT;
  return sql`${count}::float8 * CASE i.severity WHEN 'error' THEN ${error}::int WHEN 'warn' THEN ${warn}::int ELSE ${info}::int END`;
}

type Row = Omit<RankedIssue, "exemplar" | "parts" | "trend"> & {
  parts: unknown;
  message: string;
  errorType: string;
  details: unknown;
  total: number;
};

async function trendsOf(projectId: number, between: Between, rows: Row[], span: Span): Promise<number[][]> {
  const hours = await db().$queryRaw<{ issueId: number; hour: Date; count: number }[]>`
    SELECT issue_id AS "issueId", hour, sum(count)::float8 AS count FROM (${hoursBetween(projectId, between)}) h
    WHERE issue_id = ANY(${rows.map(({ id }) => id)}::int[]) GROUP BY 1, 2`;
  const byIssue = Map.groupBy(hours, ({ issueId }) => issueId);
  return rows.map(({ id, firstSeen, lastSeen }) => {
    const bars: number[] = [];
    for (const { hour, count } of byIssue.get(id) ?? []) {
      const [first, last] = [Math.max(+hour, +firstSeen), Math.min(+hour + HOUR_MS - 1, +lastSeen)];
      if (first <= last) spread(bars, span, { first, last }, count);
    }
    return rounded(bars, span);
  });
}

/** Issues by score. `total` counts all that pass the filter. */
export async function rankIssues(scope: Scope, { limit, ...filter }: IssueFilter & { limit?: number }) {
  const projectId = allowedProject(scope, "read");
  const { since, until } = endsOf(filter);
  const within = (filter.since ?? filter.until) && countsBetween(projectId, filter);
  const count = within ? sql`span.count` : sql`i.count`;
  const inSpan = sql`FROM events WHERE issue_id = i.id AND "timestamp" >= ${since} AND "timestamp" < ${until}`;
  // Where retention has removed events, only the hours still know the times, and an example may be from outside the span.
  const rows = await db().$queryRaw<Row[]>`
    SELECT i.*, c.label AS "clusterLabel", f.parts,
      least(removed.first, CASE WHEN oldest.is_within THEN oldest."timestamp" END) AS "firstSeen",
      greatest(removed.last, (SELECT max("timestamp") ${inSpan})) AS "lastSeen",
      left(oldest.message, 1000) AS message, oldest.error_type AS "errorType", oldest.details
    FROM (
      SELECT i.id, i.kind::text, i.title, i.severity::text, i.service, i.cluster_id AS "clusterId", ${count}::float8 AS count,
        ${scoreOf(count)} AS score,
        count(*) OVER ()::int AS total
      FROM issues i ${within ? sql`JOIN (${within}) span ON span.issue_id = i.id` : empty}
      WHERE ${passes(projectId, filter)} ORDER BY score DESC, i.id LIMIT ${limit ?? null}
    ) i JOIN clusters c ON c.id = i."clusterId",
      LATERAL (
        (SELECT *, true AS is_within ${inSpan} ORDER BY "timestamp", id LIMIT 1)
        UNION ALL (SELECT *, false FROM events WHERE issue_id = i.id ORDER BY "timestamp" LIMIT 1) ORDER BY is_within DESC LIMIT 1
      ) oldest,
      LATERAL (
        SELECT min(greatest(first_seen, ${since}::timestamp)) AS first, max(least(last_seen, ${until}::timestamp)) AS last FROM issue_hours
        WHERE issue_id = i.id AND unstored > 0 AND last_seen >= ${since} AND first_seen < ${until} AND (SELECT unstored > 0 FROM issues WHERE id = i.id)
      ) removed,
      LATERAL (SELECT parts FROM fingerprints WHERE id = oldest.fingerprint_id LIMIT 1) f
    ORDER BY i.score DESC, i.id`;

  const span = rows.reduce(
    ({ first, last }, row) => ({ first: Math.min(first, +row.firstSeen), last: Math.max(last, +row.lastSeen) }),
    { first: Infinity, last: -Infinity },
  );
  const trends = await trendsOf(projectId, filter, rows, span);
  const issues = rows.map(({ message, errorType, details, parts, total: _, ...row }, index): RankedIssue => ({
    ...row,
    exemplar: exemplarOf({
      kind: row.kind,
      message,
      errorType,
      exceptions: eventDetailsSchema.parse(details).exceptions,
    }),
    parts: fingerprintPartsSchema.parse(parts),
    trend: trends[index] ?? [],
  }));
  return { issues, total: rows[0]?.total ?? 0, span: rows.length > 0 ? span : undefined };
}
