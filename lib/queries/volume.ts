import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import type { Severity } from "@/lib/grouping/severity";
import { barsIn, type Range } from "@/lib/workflow/range";
import { barOf, countsIn } from "./counts-in-range";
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
  const counts = await db().$queryRaw<{ bar: number; severity: Severity; count: number }[]>`
    SELECT ${barOf(range)} AS bar, i.severity::text, sum(c.count)::float8 AS count
    FROM (${countsIn(projectId, range, id === undefined ? undefined : [id])}) c JOIN issues i ON i.id = c.issue_id
    WHERE ${!service} OR lower(i.service) = lower(${service ?? ""}) GROUP BY 1, i.severity`;
  const bars = Array.from({ length: barsIn(range) }, (_, index) => ({
    start: +range.since + index * range.barMs,
    error: 0,
    warn: 0,
    info: 0,
  }));
  for (const { bar, severity, count } of counts) if (bars[bar]) bars[bar][severity] = count;
  return { range, bars, releases: await releasesBetween(scope, range, service) };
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
