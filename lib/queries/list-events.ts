import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, sql } from "@/lib/db/client";
import type { EventKind } from "@/lib/formats/event";
import type { Severity } from "@/lib/grouping/severity";
import { isSelected, type Selection } from "./selection";

export interface ErrorSummary {
  errorId: string;
  issueId: number;
  errorType: string;
  /** Cut at 200 characters. */
  message: string;
  severity: Severity;
  service: string | null;
  timestamp: Date;
}

/** The columns of an `ErrorSummary`, from the event aliased `e`. */
export const errorSummaryColumns = sql`
  e.event_id AS "errorId", e.issue_id AS "issueId", e.error_type AS "errorType", left(e.message, 200) AS message,
  e.severity::text, e.service, e."timestamp"`;

/** Newest first. `total` is of those that can be listed, and `unstored` of those that a flood left only counted. */
export async function listEvents(
  scope: Scope,
  { limit, offset = 0, kind, ...selection }: Selection & { limit: number; offset?: number; kind?: EventKind },
): Promise<{ errors: ErrorSummary[]; total: number; unstored: number }> {
  const projectId = allowedProject(scope, "read");
  const ofKind = kind ? sql`kind = ${kind}::event_kind` : sql`true`;
  const selected = sql`${isSelected(projectId, selection)} AND ${ofKind}`;
  const newest = sql`${ofKind} ORDER BY "timestamp" DESC, id DESC LIMIT ${limit + offset}`;
  // Each issue gives only its own newest, so that a cluster of a million events costs no more than a small one.
  const candidates =
    (selection.clusterId ?? selection.issueId) === undefined
      ? sql`(SELECT * FROM events WHERE project_id = ${projectId} AND ${newest}) e`
      : sql`(SELECT i.id FROM issues i WHERE ${selected}) i, LATERAL (SELECT * FROM events WHERE issue_id = i.id AND ${newest}) e`;

  const errors = await db().$queryRaw<ErrorSummary[]>`
    SELECT ${errorSummaryColumns} FROM ${candidates} ORDER BY e."timestamp" DESC, e.id DESC LIMIT ${limit} OFFSET ${offset}`;
  const [counts] = await db().$queryRaw<[{ total: number; unstored: number }]>`
    SELECT coalesce(sum(count - unstored), 0)::float8 AS total, coalesce(sum(unstored), 0)::float8 AS unstored FROM issues i WHERE ${selected}`;
  return { errors, ...counts };
}
