import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { type Between, hoursBetween } from "./counts-between";

export interface DayCoverage {
  /** In UTC, as 2026-03-01. */
  day: string;
  /** Log records. */
  records: number;
  parsed: number;
  /** From 0 to 1. */
  coverage: number;
}

/** The days that have log records, the latest first. */
export function countCoverage(scope: Scope, between: Between = {}): Promise<DayCoverage[]> {
  return db().$queryRaw`
    SELECT to_char(h.hour, 'YYYY-MM-DD') AS day, sum(h.count)::float8 AS records,
      sum(h.count - h.unparsed)::float8 AS parsed, sum(h.count - h.unparsed)::float8 / sum(h.count) AS coverage
    FROM (${hoursBetween(allowedProject(scope, "read"), between)}) h JOIN issues i ON i.id = h.issue_id
    WHERE i.kind = 'log' GROUP BY 1 ORDER BY 1 DESC`;
}

/** The services that wrote log records which were not understood, the one with most first. */
export function countUnparsedByService(
  scope: Scope,
  between: Between,
): Promise<{ service: string | null; unparsed: number }[]> {
  return db().$queryRaw`
    SELECT i.service, sum(h.unparsed)::float8 AS unparsed
    FROM (${hoursBetween(allowedProject(scope, "read"), between)}) h JOIN issues i ON i.id = h.issue_id
    WHERE h.unparsed > 0 GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT 5`;
}
