import type { Transaction } from "@/lib/db/client";
import { timeOf } from "@/lib/formats/event";
import { FINGERPRINT_VERSION } from "@/lib/grouping/fingerprint";
import { logTitleOf } from "@/lib/grouping/log-fingerprint";
import { meaningOf, meaningOfLog } from "@/lib/grouping/meaning";
import { describe } from "@/lib/grouping/title";
import type { KeyedEvent } from "./key-events";

export interface StoredFingerprint {
  id: number;
  hash: string;
  issueId: number;
  embedded: boolean;
}

/** Gives each event, the first of its fingerprint, an issue with no events yet, in a cluster of its own. */
export function openIssues(
  tx: Transaction,
  projectId: number,
  firsts: KeyedEvent[],
  receivedAt: Date,
): Promise<StoredFingerprint[]> {
  const rows = firsts.map(({ event, hash, parts, patternId, severity }) => ({
    ...describe(event),
    ...(event.kind === "log"
      ? { title: logTitleOf(parts), meaning: meaningOfLog(parts, severity) }
      : { meaning: meaningOf(event) }),
    kind: event.kind,
    service: event.service,
    hash,
    parts,
    pattern: patternId,
    severity,
    timestamp: timeOf(event) ?? receivedAt,
  }));
  return tx.$queryRaw`
    WITH new AS MATERIALIZED (
      SELECT nextval('issues_id_seq')::int AS issue_id, nextval('clusters_id_seq')::int AS cluster_id, *
      FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb) AS r (
        kind event_kind, title text, places text[], meaning text, service text, hash text, parts jsonb, pattern int,
        severity severity, "timestamp" timestamp
      )
    ), new_clusters AS (
      INSERT INTO clusters (id, project_id, severity, title, label, exemplar_issue_id)
      SELECT cluster_id, ${projectId}, severity, title, title, issue_id FROM new
    ), new_issues AS (
      INSERT INTO issues (id, project_id, cluster_id, first_cluster_id, kind, title, places, service, severity, count, first_seen, last_seen)
      SELECT issue_id, ${projectId}, cluster_id, cluster_id, kind, title, places, service, severity, 0, "timestamp", "timestamp" FROM new
    )
    INSERT INTO fingerprints (project_id, issue_id, hash, version, parts, pattern_id, meaning)
    SELECT ${projectId}, issue_id, hash, ${FINGERPRINT_VERSION}, parts, pattern, meaning FROM new
    RETURNING id, hash, issue_id AS "issueId", embedded`;
}
