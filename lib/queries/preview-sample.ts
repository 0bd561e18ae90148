import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import type { EventKind } from "@/lib/formats/event";
import { ruledDetailsSchema, withoutGroupingRules } from "@/lib/grouping/rules";
import type { Severity } from "@/lib/grouping/severity";
import type { Sampled } from "@/lib/rules/preview-grouping";

/** Of errors, and as many of logs. */
const ISSUES_PER_KIND = 150;
const EVENTS_PER_ISSUE = 25;
const EVENTS = 1000;
/** As stored, which for a long stack is compressed. */
const BYTES = 2_000_000;

interface Row {
  id: string;
  kind: EventKind;
  issueId: number;
  patternId: number | null;
  severity: Severity;
  service: string | null;
  errorType: string;
  message: string;
  details: unknown;
}

/**
 * The newest events of the issues seen last. Every issue gives one before any gives a second, so a flood cannot fill it.
 * @param issueId One to take in, however long ago it was seen.
 */
export async function sampleForPreview(scope: Scope, issueId = 0): Promise<Sampled[]> {
  const rows = await db().$queryRaw<Row[]>`
    WITH recent AS (
      SELECT id, place FROM (
        SELECT id, row_number() OVER (PARTITION BY kind ORDER BY id = ${issueId} DESC, last_seen DESC, id DESC) AS place
        FROM issues WHERE project_id = ${allowedProject(scope, "read")}
      ) ranked WHERE place <= ${ISSUES_PER_KIND}
    ), dealt AS (
      SELECT e.id, row_number() OVER (PARTITION BY recent.id ORDER BY e."timestamp" DESC, e.id DESC) AS round, place, bytes
      FROM recent, LATERAL (
        SELECT id, "timestamp", pg_column_size(details) + pg_column_size(message) AS bytes FROM events
        WHERE issue_id = recent.id ORDER BY "timestamp" DESC, id DESC LIMIT ${EVENTS_PER_ISSUE}
      ) e
    ), taken AS (
      SELECT id, sum(bytes) OVER (ORDER BY round, place, id) - bytes AS spent FROM dealt ORDER BY round, place, id LIMIT ${EVENTS}
    )
    SELECT found.* FROM taken, LATERAL (
      SELECT e.event_id AS id, e.kind::text, e.issue_id AS "issueId", f.pattern_id AS "patternId", e.severity::text,
        e.service, e.error_type AS "errorType", e.message, e.details
      FROM events e JOIN fingerprints f ON f.id = e.fingerprint_id WHERE e.id = taken.id LIMIT 1
    ) found
    WHERE spent < ${BYTES} ORDER BY spent`;
  return rows.map(({ issueId, patternId, severity, service, details, ...columns }) => ({
    issueId,
    patternId: patternId ?? 0,
    severity,
    event: withoutGroupingRules({
      ...ruledDetailsSchema.parse(details),
      ...columns,
      service: service ?? undefined,
      raw: "",
    }),
  }));
}
