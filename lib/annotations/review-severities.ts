import { z } from "zod";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import type { Level } from "@/lib/formats/event";
import { createLogSeverity } from "@/lib/grouping/log-severity";
import { SEVERITIES, type Severity } from "@/lib/grouping/severity";
import { LIMITS } from "@/lib/limits";
import { askForObject, isMalformed } from "@/lib/models/structured";
import { oneLine, shorten } from "@/lib/text";

const REASON_CHARACTERS = 300;

const INSTRUCTIONS =
  "You are given patterns of log lines, each with an example. Say for each how an on-call engineer would rate it: " +
  "error for a failure that needs someone, warn for trouble that was coped with, info for routine. Give one short sentence why.";
const schema = z.object({
  opinions: z.array(z.object({ number: z.int(), severity: z.enum(SEVERITIES), reason: z.string() })),
});

interface Unclear {
  id: number;
  eventId: string;
  pattern: string;
  message: string;
  service: string | null;
  level: Level | null;
  severity: Severity;
}

/** Log patterns whose severity rests on their wording: they state no level, or another. The most frequent come first. */
function unclearOf(projectId: number): Promise<Unclear[]> {
  return db().$queryRaw`
    SELECT f.id, f.first_event_id AS "eventId", f.title AS pattern, left(e.message, 1000) AS message, e.service, e.details->>'level' AS level, e.severity::text
    FROM issues i JOIN fingerprints f ON f.issue_id = i.id,
      LATERAL (SELECT * FROM events WHERE project_id = ${projectId} AND event_id = f.first_event_id LIMIT 1) e
    WHERE i.project_id = ${projectId} AND i.kind = 'log' AND NOT EXISTS (SELECT FROM severity_opinions WHERE fingerprint_id = f.id)
      AND e.severity::text IS DISTINCT FROM CASE e.details->>'level' WHEN 'debug' THEN 'info' WHEN 'fatal' THEN 'error' ELSE e.details->>'level' END
    ORDER BY i.count DESC, f.id LIMIT ${LIMITS.severitiesPerCall}`;
}

const byWording = createLogSeverity([]);
/** Otherwise one of the project's rules has decided, and so a person. */
const isGuessed = ({ level, message, severity }: Unclear) =>
  byWording({ level: level ?? undefined, message }) === severity;

/** Asks a model about one batch of unclear severities. A fingerprint has its turn once, whatever comes of it. */
export async function reviewSeverities(scope: Scope, signal?: AbortSignal): Promise<void> {
  const unclear = await unclearOf(allowedProject(scope, "write"));
  const asked = unclear.filter(isGuessed);
  const data = asked.map(({ pattern, message, service, level }, number) => ({
    number,
    pattern,
    example: shorten(message, 300),
    service,
    level,
  }));
  const origin = asked.map(({ eventId, message }) => ({ event_id: eventId, message }));
  const none = { opinions: [] };
  const { opinions } =
    asked.length === 0
      ? none
      : await askForObject(
          { scope, purpose: "severity", signal, origin },
          { instructions: INSTRUCTIONS, data, schema },
        ).catch((error: unknown) => (isMalformed(error) ? none : Promise.reject(error)));
  const rows = unclear.map((each) => {
    const opinion = opinions.find(({ number }) => asked[number] === each);
    return {
      id: each.id,
      severity: opinion?.severity,
      reason: shorten(oneLine(opinion?.reason ?? ""), REASON_CHARACTERS),
    };
  });
  await db().$executeRaw`
    INSERT INTO severity_opinions (fingerprint_id, severity, reason)
    SELECT id, r.severity, r.reason FROM json_to_recordset(${JSON.stringify(rows)}::json) AS r (id int, severity severity, reason text)
    JOIN fingerprints USING (id) ON CONFLICT DO NOTHING`;
}
