import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import type { EventKind } from "@/lib/formats/event";
import { isFullyCustom } from "@/lib/grouping/fingerprint";
import { headlineOf } from "@/lib/grouping/log-fingerprint";
import { PatternMiner } from "@/lib/grouping/patterns/miner";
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
  custom: string[] | null;
  severity: Severity;
  service: string | null;
  errorType: string;
  message: string;
  details: unknown;
}

/** A copy to throw away: what it learns is not stored. */
async function minerOf(projectId: number): Promise<PatternMiner> {
  const miner = new PatternMiner();
  const patterns = await db().logPattern.findMany({
    where: { projectId, mergedInto: null },
    select: { id: true, text: true },
  });
  miner.apply(patterns);
  return miner;
}

/**
 * The newest events of the issues seen last. Every issue gives one before any gives a second, so a flood cannot fill it.
 * @param issueId One to take in, however long ago it was seen.
 */
export async function sampleForPreview(scope: Scope, issueId = 0): Promise<Sampled[]> {
  const projectId = allowedProject(scope, "read");
  const rows = await db().$queryRaw<Row[]>`
    WITH recent AS (
      SELECT id, place FROM (
        SELECT id, row_number() OVER (PARTITION BY kind ORDER BY id = ${issueId} DESC, last_seen DESC, id DESC) AS place
        FROM issues WHERE project_id = ${projectId}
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
      SELECT e.event_id AS id, e.kind::text, e.issue_id AS "issueId", f.pattern_id AS "patternId",
        f.parts->'custom' AS custom, e.severity::text,
        e.service, e.error_type AS "errorType", e.message, e.details
      FROM events e JOIN fingerprints f ON f.id = e.fingerprint_id WHERE e.id = taken.id LIMIT 1
    ) found
    WHERE spent < ${BYTES} ORDER BY spent`;

  const sample: Sampled[] = [];
  let miner: PatternMiner | undefined;
  for (const { issueId, patternId, custom, severity, service, details, ...columns } of rows) {
    const event = withoutGroupingRules({
      ...ruledDetailsSchema.parse(details),
      ...columns,
      service: service ?? undefined,
      raw: "",
    });
    // Records of many patterns can share a custom fingerprint, so it cannot say which is this one's.
    const mined =
      event.kind === "log" && isFullyCustom({ custom: custom ?? undefined })
        ? (miner ??= await minerOf(projectId)).add(headlineOf(event), severity !== "info")
        : undefined;
    sample.push({ event, severity, issueId, patternId: mined ?? patternId ?? 0 });
  }
  return sample;
}
