import type { Transaction } from "@/lib/db/client";
import { type Event, scriptOf } from "@/lib/formats/event";
import type { Arrival } from "@/lib/grouping/arrival";
import { FINGERPRINT_VERSION } from "@/lib/grouping/fingerprint";
import { logTitleOf } from "@/lib/grouping/log-fingerprint";
import { meaningOf, meaningOfLog } from "@/lib/grouping/meaning";
import { profileOf } from "@/lib/grouping/similarity/profile";
import { describe } from "@/lib/grouping/title";
import { storableJson } from "@/lib/text";
import { momentOf } from "./insert-events";
import type { KeyedEvent } from "./key-events";
import { matchFingerprints } from "./match-fingerprints";

export interface StoredFingerprint {
  id: number;
  hash: string;
  issueId: number;
  embedded: boolean;
}

/** An id for each hash, in their order, and the earlier fingerprint that had its events. */
function reserve(tx: Transaction, projectId: number, hashes: string[]) {
  return tx.$queryRaw<{ id: number; carriedFrom: number | null; version: number | null; founderId: number | null }[]>`
    SELECT nextval('fingerprints_id_seq')::int AS id, old.id AS "carriedFrom", old.version, old.founder_id AS "founderId"
    FROM unnest(${hashes}::text[]) WITH ORDINALITY AS wanted (hash, position) LEFT JOIN LATERAL (
      SELECT id, version, founder_id FROM fingerprints
      WHERE id = (SELECT fingerprint_id FROM carried_keys WHERE project_id = ${projectId} AND hash = wanted.hash) LIMIT 1
    ) old ON true ORDER BY position`;
}

const FRAMES_CHARACTERS = 20_000;

function framesOf({ exceptions }: Event): string {
  const lines = exceptions
    .flatMap(({ frames }) => frames)
    .map((frame) => `${[frame.module, frame.function].filter(Boolean).join(".")} ${scriptOf(frame)}`);
  return [...new Set(lines)].join("\n").slice(0, FRAMES_CHARACTERS).toLowerCase();
}

function rowOf({ event, hash, parts, patternId, severity }: KeyedEvent, receivedAt: Date) {
  return {
    ...describe(event),
    ...(event.kind === "log"
      ? { title: logTitleOf(parts), meaning: meaningOfLog(parts, severity), profile: undefined }
      : { meaning: meaningOf(event), profile: profileOf(event, parts) }),
    kind: event.kind,
    event: event.id,
    service: event.service,
    hash,
    parts,
    pattern: patternId,
    severity,
    frames: framesOf(event),
    timestamp: momentOf(event, receivedAt),
  };
}

/**
 * Stores the fingerprints of events that are the first to have them. Each joins the issue of an earlier one, or opens
 * an issue with no events yet, in a cluster of its own.
 */
export async function addFingerprints(tx: Transaction, projectId: number, firsts: KeyedEvent[], receivedAt: Date) {
  const reserved = await reserve(
    tx,
    projectId,
    firsts.map(({ hash }) => hash),
  );
  const fresh = reserved.flatMap((ids, index) =>
    firsts[index] ? [{ ...ids, ...rowOf(firsts[index], receivedAt) }] : [],
  );
  const matches = await matchFingerprints(
    tx,
    projectId,
    fresh.flatMap(({ id, profile, founderId }) =>
      profile ? [{ id, profile, founderId: founderId ?? undefined }] : [],
    ),
  );

  const rows = fresh.map(({ carriedFrom, version, founderId, ...row }) => {
    const match = matches.get(row.id);
    const likeness = match && { otherId: match.id, verdict: match.verdict };
    const arrival: Arrival | undefined = carriedFrom
      ? { by: version === FINGERPRINT_VERSION ? "source map" : "upgrade", otherId: carriedFrom }
      : likeness && match.outcome === "joins"
        ? { by: "similarity", ...likeness }
        : undefined;
    return {
      ...row,
      founder: founderId ?? match?.founderId ?? row.id,
      arrival,
      nearest: carriedFrom ? undefined : match?.id,
      suggestion: !arrival && match?.outcome === "is suggested" ? likeness : undefined,
    };
  });
  return tx.$queryRaw<(StoredFingerprint & { opened: boolean })[]>`
    WITH new AS MATERIALIZED (
      SELECT * FROM jsonb_to_recordset(${storableJson(rows)}::jsonb) AS r (
        id int, founder int, nearest int, kind event_kind, event text, title text, places text[], meaning text, frames text, service text, hash text,
        parts jsonb, profile jsonb, arrival jsonb, suggestion jsonb, pattern int, severity severity, "timestamp" timestamp
      )
    ), opened AS MATERIALIZED (
      SELECT nextval('issues_id_seq')::int AS issue_id, nextval('clusters_id_seq')::int AS cluster_id, * FROM new WHERE id = founder
    ), new_clusters AS (
      INSERT INTO clusters (id, project_id, severity, title, label, exemplar_issue_id)
      SELECT cluster_id, ${projectId}, severity, title, title, issue_id FROM opened
    ), new_issues AS (
      INSERT INTO issues (id, project_id, cluster_id, first_cluster_id, lead_fingerprint_id, kind, title, places, service, severity, count, first_seen, last_seen, opened_at)
      SELECT issue_id, ${projectId}, cluster_id, cluster_id, id, kind, title, places, service, severity, 0, "timestamp", "timestamp", ${receivedAt} FROM opened
    ), suggested AS (
      INSERT INTO suggestions (fingerprint_id, project_id, other_id, score, verdict)
      SELECT id, ${projectId}, (suggestion->'otherId')::int, (suggestion#>'{verdict,score}')::float8, suggestion->'verdict'
      FROM new WHERE suggestion IS NOT NULL
    )
    INSERT INTO fingerprints (id, project_id, issue_id, founder_id, nearest_id, hash, version, parts, title, places, first_event_id, profile, arrival, pattern_id, meaning, frames)
    SELECT new.id, ${projectId}, coalesce(opened.issue_id, (SELECT issue_id FROM fingerprints WHERE id = new.founder)), new.founder, new.nearest,
      new.hash, ${FINGERPRINT_VERSION}, new.parts, new.title, new.places, new.event, new.profile, new.arrival, new.pattern, new.meaning, new.frames
    FROM new LEFT JOIN opened ON opened.id = new.founder
    RETURNING id, hash, issue_id AS "issueId", embedded, id = founder_id AS opened`;
}
