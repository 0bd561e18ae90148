import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { eventDetailsSchema, type EventKind } from "@/lib/formats/event";
import { exemplarOf } from "@/lib/triage/groups";
import type { Assignment } from "@/lib/triage/report";
import { endsOf } from "./counts-between";
import { type IssueFilter, passes } from "./rank-issues";

const PAGE = 2000;

export interface Cursor {
  timestamp: string;
  id: string;
}

type Row = Pick<Assignment, "event_id" | "issue_id" | "cluster_id" | "pattern" | "severity" | "service" | "message"> & {
  id: string;
  at: Date;
  kind: EventKind;
  errorType: string;
  details: unknown;
};

/** The events of the issues that pass a filter, oldest first, a page at a time. */
export async function pageAssignments(scope: Scope, filter: IssueFilter, after?: Cursor) {
  const projectId = allowedProject(scope, "read");
  const { since, until } = endsOf(filter);
  const from = after ? new Date(after.timestamp) : since;
  const rows = await db().$queryRaw<Row[]>`
    SELECT e.id::text, e.event_id, e.issue_id, i.cluster_id, f.parts->>'pattern' AS pattern, e."timestamp" AS at, e.kind::text,
      e.severity::text, e.service, left(e.message, 1000) AS message, e.error_type AS "errorType", e.details
    FROM events e JOIN issues i ON i.id = e.issue_id JOIN fingerprints f ON f.id = e.fingerprint_id
    WHERE e.project_id = ${projectId} AND (e."timestamp", e.id) > (${from}, ${after?.id ?? "0"}::bigint)
      AND e."timestamp" < ${until} AND ${passes(projectId, filter)}
    ORDER BY e."timestamp", e.id LIMIT ${PAGE}`;
  const assignments = rows.map((row): Assignment => {
    const { event_id, issue_id, cluster_id, pattern, severity, service } = row;
    const { level = null, exceptions } = eventDetailsSchema.parse(row.details);
    const [timestamp, message] = [row.at.toISOString(), exemplarOf({ ...row, exceptions })];
    return {
      source: null,
      line: null,
      event_id,
      issue_id,
      cluster_id,
      pattern,
      timestamp,
      level,
      severity,
      service,
      message,
    };
  });
  const last = rows[PAGE - 1];
  return { assignments, next: last && { timestamp: last.at.toISOString(), id: last.id } };
}
