import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, sql } from "@/lib/db/client";
import type { Severity } from "@/lib/grouping/severity";
import { barsIn, type Range } from "@/lib/workflow/range";
import { barOf, countsIn, isHourly } from "./counts-in-range";
import { volumeByHour } from "./hour-totals";
import { releaseDate } from "./releases";

const MOST_MARKERS = 40;

export interface Volume {
  range: Range;
  bars: ({ start: number } & Record<Severity, number>)[];
  /** The releases that went out in the range, the latest first. */
  releases: { version: string; at: Date }[];
}

/** Events over a range, by the severity of their issues: all, one service's or one issue's. The markers are of that service. */
export async function countVolume(
  scope: Scope,
  range: Range,
  { id, service }: { id?: number; service?: string | null } = {},
): Promise<Volume> {
  const projectId = allowedProject(scope, "read");
  const byIssue = sql`
    SELECT at, CASE severity WHEN 'error' THEN c.count END AS error, CASE severity WHEN 'warn' THEN c.count END AS warn,
      CASE severity WHEN 'info' THEN c.count END AS info
    FROM (${countsIn(projectId, range, id === undefined ? undefined : [id])}) c JOIN issues i ON i.id = c.issue_id
    WHERE ${!service} OR lower(i.service) = lower(${service ?? ""})`;
  const isWhole = id === undefined && !service && isHourly(range);
  const [counts, releases] = await Promise.all([
    db().$queryRaw<({ bar: number } & Record<Severity, number>)[]>`
      SELECT ${barOf(range)} AS bar, coalesce(sum(error), 0)::float8 AS error, coalesce(sum(warn), 0)::float8 AS warn, coalesce(sum(info), 0)::float8 AS info
      FROM (${isWhole ? volumeByHour(projectId, range) : byIssue}) c GROUP BY 1`,
    releasesBetween(scope, range, service),
  ]);
  const bars = Array.from({ length: barsIn(range) }, (_, index) => ({
    start: +range.since + index * range.barMs,
    error: 0,
    warn: 0,
    info: 0,
  }));
  for (const { bar, ...bySeverity } of counts) Object.assign(bars[bar] ?? {}, bySeverity);
  return { range, bars, releases };
}

/** The releases that went out in a span, of one service if it is named. The latest come first. */
export function releasesBetween(scope: Scope, range: Pick<Range, "since" | "until">, service?: string | null) {
  const projectId = allowedProject(scope, "read");
  return db().$queryRaw<Volume["releases"]>`
    SELECT * FROM (
      SELECT version, ${releaseDate} AS at FROM releases r
      WHERE project_id = ${projectId} AND (${!service} OR sources = '{}' OR EXISTS (SELECT FROM unnest(sources) s WHERE lower(split_part(s, chr(9), 1)) = lower(${service ?? ""})))
    ) dated WHERE at >= ${range.since} AND at < ${range.until} ORDER BY at DESC LIMIT ${MOST_MARKERS}`;
}
