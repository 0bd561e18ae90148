import type { Transaction } from "@/lib/db/client";
import type { ErrorEvent } from "@/lib/formats/event";
import { FINGERPRINT_VERSION, type FingerprintParts } from "@/lib/grouping/fingerprint";
import { meaningOf } from "@/lib/grouping/meaning";
import type { Severity } from "@/lib/grouping/severity";
import { describe } from "@/lib/grouping/title";

export interface KeyedEvent {
  event: ErrorEvent;
  hash: string;
  parts: FingerprintParts;
  severity: Severity;
  timestamp: Date;
}

export interface StoredFingerprint {
  id: number;
  hash: string;
  issueId: number;
  embedded: boolean;
}

/** Gives each event, the first of its fingerprint, an issue with no events yet, in a cluster of its own. */
export function openIssues(tx: Transaction, projectId: number, firsts: KeyedEvent[]): Promise<StoredFingerprint[]> {
  const rows = firsts.map(({ event, hash, parts, severity, timestamp }) => ({
    ...describe(event),
    meaning: meaningOf(event),
    service: event.service,
    hash,
    parts,
    severity,
    timestamp,
  }));
  return tx.$queryRaw`
    WITH new AS MATERIALIZED (
      SELECT nextval('issues_id_seq')::int AS issue_id, nextval('clusters_id_seq')::int AS cluster_id, *
      FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb) AS r (
        title text, places text[], meaning text, service text, hash text, parts jsonb, severity severity, "timestamp" timestamp
      )
    ), new_clusters AS (
      INSERT INTO clusters (id, project_id, severity, title, label, exemplar_issue_id)
      SELECT cluster_id, ${projectId}, severity, title, title, issue_id FROM new
    ), new_issues AS (
      INSERT INTO issues (id, project_id, cluster_id, first_cluster_id, title, places, service, severity, count, first_seen, last_seen)
      SELECT issue_id, ${projectId}, cluster_id, cluster_id, title, places, service, severity, 0, "timestamp", "timestamp" FROM new
    )
    INSERT INTO fingerprints (project_id, issue_id, hash, version, parts, meaning)
    SELECT ${projectId}, issue_id, hash, ${FINGERPRINT_VERSION}, parts, meaning FROM new
    RETURNING id, hash, issue_id AS "issueId", embedded`;
}
