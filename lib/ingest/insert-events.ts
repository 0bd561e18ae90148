import { sql, type Transaction } from "@/lib/db/client";
import { isParsed, timeOf } from "@/lib/formats/event";
import { storableJson } from "@/lib/text";
import type { KeyedEvent } from "./key-events";
import type { StoredFingerprint } from "./add-fingerprints";

export const HOUR_COLUMNS = sql`(project_id, issue_id, fingerprint_id, hour, count, unparsed, unstored, severity, first_seen, last_seen)`;
export const ADD_TO_HOUR = sql`ON CONFLICT (issue_id, fingerprint_id, hour) DO UPDATE SET
  count = issue_hours.count + excluded.count, unparsed = issue_hours.unparsed + excluded.unparsed,
  unstored = issue_hours.unstored + excluded.unstored,
  severity = greatest(issue_hours.severity, excluded.severity),
  first_seen = least(issue_hours.first_seen, excluded.first_seen), last_seen = greatest(issue_hours.last_seen, excluded.last_seen)`;

export interface Placed {
  keyed: KeyedEvent;
  fingerprint: StoredFingerprint;
  /** Otherwise it is only counted. */
  isStored: boolean;
}

/** Stores events and brings their issues' counts up to date. Answers whether a cluster's severity rose. */
export async function insertEvents(tx: Transaction, projectId: number, events: Placed[], receivedAt: Date) {
  const rows = events.map(({ keyed: { event, severity }, fingerprint, isStored }) => {
    const { kind, id, raw, service, errorType, message, timestamp: _, nearTime: __, ...details } = event;
    return {
      issue: fingerprint.issueId,
      fingerprint: fingerprint.id,
      at: timeOf(event) ?? receivedAt,
      severity,
      unparsed: isParsed(event) ? undefined : true,
      ...(isStored && { kind, id, service, type: errorType, message, details, raw }),
    };
  });
  const escalated = await tx.$queryRaw<unknown[]>`
    WITH arrived AS MATERIALIZED (
      SELECT * FROM json_to_recordset(${storableJson(rows)}::json) AS r (
        kind event_kind, id text, issue int, fingerprint int, at timestamp, severity severity, unparsed boolean, service text, type text, message text, details jsonb, raw text
      )
    ), inserted AS (
      INSERT INTO events (project_id, event_id, issue_id, fingerprint_id, kind, "timestamp", received_at, severity, service, error_type, message, details, raw)
      SELECT ${projectId}, id, issue, fingerprint, kind, at, ${receivedAt}, severity, service, type, message, details, raw FROM arrived WHERE id IS NOT NULL
    ), hourly AS (
      INSERT INTO issue_hours ${HOUR_COLUMNS}
      SELECT ${projectId}, issue, fingerprint, date_trunc('hour', at), count(*), count(unparsed), count(*) - count(id), max(severity), min(at), max(at)
      FROM arrived GROUP BY 2, 3, 4 ${ADD_TO_HOUR}
    ), counted AS (
      UPDATE issues i SET
        count = i.count + added.count,
        unstored = i.unstored + added.unstored,
        first_seen = least(i.first_seen, added.first),
        last_seen = greatest(i.last_seen, added.last),
        severity = greatest(i.severity, added.severity),
        clustered = i.clustered AND added.severity <= i.severity
      FROM (
        SELECT issue AS issue_id, count(*), count(*) - count(id) AS unstored, min(at) AS first, max(at) AS last, max(severity) AS severity FROM arrived GROUP BY 1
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
