import { sql, type Transaction } from "@/lib/db/client";
import { timeOf } from "@/lib/formats/event";
import { storableJson } from "@/lib/text";
import type { KeyedEvent } from "./key-events";
import type { StoredFingerprint } from "./add-fingerprints";

export const HOUR_COLUMNS = sql`(project_id, issue_id, fingerprint_id, hour, count, unparsed, severity, first_seen, last_seen)`;
export const ADD_TO_HOUR = sql`ON CONFLICT (issue_id, fingerprint_id, hour) DO UPDATE SET
  count = issue_hours.count + excluded.count, unparsed = issue_hours.unparsed + excluded.unparsed,
  severity = greatest(issue_hours.severity, excluded.severity),
  first_seen = least(issue_hours.first_seen, excluded.first_seen), last_seen = greatest(issue_hours.last_seen, excluded.last_seen)`;

/** Stores events and brings their issues' counts up to date. Answers whether a cluster's severity rose. */
export async function insertEvents(
  tx: Transaction,
  projectId: number,
  events: [KeyedEvent, StoredFingerprint][],
  receivedAt: Date,
) {
  const rows = events.map(([{ event, severity }, fingerprint]) => {
    const { kind, id, raw, service, errorType, message, timestamp: _, nearTime: __, ...details } = event;
    return {
      kind,
      id,
      issue: fingerprint.issueId,
      fingerprint: fingerprint.id,
      at: timeOf(event) ?? receivedAt,
      severity,
      service,
      type: errorType,
      message,
      details,
      raw,
    };
  });
  const escalated = await tx.$queryRaw<unknown[]>`
    WITH inserted AS (
      INSERT INTO events (project_id, event_id, issue_id, fingerprint_id, kind, "timestamp", received_at, severity, service, error_type, message, details, raw)
      SELECT ${projectId}, id, issue, fingerprint, kind, at, ${receivedAt}, severity, service, type, message, details, raw
      FROM json_to_recordset(${storableJson(rows)}::json) AS r (
        kind event_kind, id text, issue int, fingerprint int, at timestamp, severity severity, service text, type text, message text, details jsonb, raw text
      )
      RETURNING issue_id, fingerprint_id, "timestamp", severity, kind = 'log' AND NOT details ? 'format' AS unparsed
    ), hourly AS (
      INSERT INTO issue_hours ${HOUR_COLUMNS}
      SELECT ${projectId}, issue_id, fingerprint_id, date_trunc('hour', "timestamp"), count(*), count(*) FILTER (WHERE unparsed),
        max(severity), min("timestamp"), max("timestamp")
      FROM inserted GROUP BY 2, 3, 4 ${ADD_TO_HOUR}
    ), counted AS (
      UPDATE issues i SET
        count = i.count + added.count,
        first_seen = least(i.first_seen, added.first),
        last_seen = greatest(i.last_seen, added.last),
        severity = greatest(i.severity, added.severity),
        clustered = i.clustered AND added.severity <= i.severity
      FROM (
        SELECT issue_id, count(*), min("timestamp") AS first, max("timestamp") AS last, max(severity) AS severity FROM inserted GROUP BY 1
      ) added
      WHERE i.id = added.issue_id
      RETURNING i.cluster_id, i.severity
    )
    UPDATE clusters c SET severity = gravest.severity
    FROM (SELECT cluster_id, max(severity) AS severity FROM counted GROUP BY 1) gravest
    WHERE c.id = gravest.cluster_id AND c.severity < gravest.severity
    RETURNING c.id`;
  return escalated.length > 0;
}
