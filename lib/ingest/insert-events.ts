import { sql, type Transaction } from "@/lib/db/client";
import { ago } from "@/lib/clock";
import { type Event, isParsed, timeOf } from "@/lib/formats/event";
import { MINUTES_KEPT_MS } from "@/lib/workflow/range";
import { storableJson } from "@/lib/text";
import type { KeyedEvent } from "./key-events";
import type { StoredFingerprint } from "./add-fingerprints";

export const HOUR_COLUMNS = sql`(project_id, issue_id, fingerprint_id, hour, count, unparsed, unstored, removed, severity, first_seen, last_seen)`;
export const ADD_TO_HOUR = sql`ON CONFLICT (issue_id, fingerprint_id, hour) DO UPDATE SET
  count = issue_hours.count + excluded.count, unparsed = issue_hours.unparsed + excluded.unparsed,
  unstored = issue_hours.unstored + excluded.unstored, removed = issue_hours.removed + excluded.removed,
  severity = greatest(issue_hours.severity, excluded.severity),
  first_seen = least(issue_hours.first_seen, excluded.first_seen), last_seen = greatest(issue_hours.last_seen, excluded.last_seen)`;

export const MINUTE_COLUMNS = sql`(project_id, issue_id, fingerprint_id, minute, count)`;
export const ADD_TO_MINUTE = sql`ON CONFLICT (issue_id, fingerprint_id, minute) DO UPDATE SET count = issue_minutes.count + excluded.count`;

export const momentOf = (event: Event, receivedAt: Date) => timeOf(event) ?? receivedAt;

export interface Placed {
  keyed: KeyedEvent;
  fingerprint: StoredFingerprint;
  /** Otherwise it is only counted. */
  isStored: boolean;
}

/**
 * Stores events and brings their issues' counts up to date. Answers whether a cluster's severity rose, and which of the
 * issues wait for an event to open them again.
 */
export async function insertEvents(tx: Transaction, projectId: number, events: Placed[], receivedAt: Date) {
  const rows = events.map(({ keyed: { event, severity }, fingerprint, isStored }) => {
    const { kind, id, raw, service, errorType, message, timestamp: _, nearTime: __, ...details } = event;
    return {
      issue: fingerprint.issueId,
      fingerprint: fingerprint.id,
      at: momentOf(event, receivedAt),
      kind,
      service,
      severity,
      unparsed: isParsed(event) ? undefined : true,
      ...(isStored && { id, type: errorType, message, details, raw }),
    };
  });
  const [outcome] = await tx.$queryRaw<[{ isEscalated: boolean; putAway: number[] }]>`
    WITH arrived AS MATERIALIZED (
      SELECT * FROM json_to_recordset(${storableJson(rows)}::json) AS r (
        kind event_kind, id text, issue int, fingerprint int, at timestamp, severity severity, unparsed boolean, service text, type text, message text, details jsonb, raw text
      )
    ), inserted AS (
      INSERT INTO events (project_id, event_id, issue_id, fingerprint_id, kind, "timestamp", received_at, severity, service, error_type, message, details, raw)
      SELECT ${projectId}, id, issue, fingerprint, kind, at, ${receivedAt}, severity, service, type, message, details, raw FROM arrived WHERE id IS NOT NULL
    ), hourly AS (
      INSERT INTO issue_hours ${HOUR_COLUMNS}
      SELECT ${projectId}, issue, fingerprint, date_trunc('hour', at), count(*), count(unparsed), count(*) - count(id), 0, max(severity), min(at), max(at)
      FROM arrived GROUP BY 2, 3, 4 ${ADD_TO_HOUR}
    ), by_minute AS (
      INSERT INTO issue_minutes ${MINUTE_COLUMNS}
      SELECT ${projectId}, issue, fingerprint, date_trunc('minute', at), count(*)
      FROM arrived WHERE at > ${ago(MINUTES_KEPT_MS)} GROUP BY 2, 3, 4 ${ADD_TO_MINUTE}
    ), totalled AS (
      INSERT INTO event_totals (project_id, service, kind, severity, count, created_at)
      SELECT ${projectId}, coalesce(service, ''), kind, severity, count(*), ${receivedAt} FROM arrived GROUP BY 2, 3, 4
      ON CONFLICT (project_id, service, kind, severity) DO UPDATE SET count = event_totals.count + excluded.count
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
      RETURNING i.id, i.cluster_id, i.severity, i.status = 'resolved' OR i.count >= i.ignored_until_count AS is_put_away
    ), escalated AS (
      UPDATE clusters c SET severity = gravest.severity
      FROM (SELECT cluster_id, max(severity) AS severity FROM counted GROUP BY 1) gravest
      WHERE c.id = gravest.cluster_id AND c.severity < gravest.severity
      RETURNING c.id
    )
    SELECT EXISTS (SELECT FROM escalated) AS "isEscalated", ARRAY(SELECT id FROM counted WHERE is_put_away) AS "putAway"`;
  return outcome;
}
