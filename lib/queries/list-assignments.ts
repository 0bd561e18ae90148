import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { fingerprintPartsSchema, printFingerprint } from "@/lib/grouping/fingerprint";
import { listEvents } from "./list-events";

/** A cluster's newest events, each with its fingerprint and the start of its original. An error report's indentation is left out. */
export async function listAssignments(
  scope: Scope,
  filter: { clusterId: number; limit: number; rawCharacters: number },
) {
  const { errors, total } = await listEvents(scope, filter);
  const rows = await db().$queryRaw<{ errorId: string; parts: unknown; raw: string }[]>`
    SELECT e.event_id AS "errorId", f.parts,
      left(CASE e.kind WHEN 'log' THEN e.raw ELSE regexp_replace(e.raw, '\\n\\s*', ' ', 'g') END, ${filter.rawCharacters}::int) AS raw
    FROM events e JOIN fingerprints f ON f.id = e.fingerprint_id
    WHERE e.project_id = ${allowedProject(scope, "read")} AND e.event_id = ANY(${errors.map(({ errorId }) => errorId)}::text[])`;
  const byId = new Map(rows.map((row) => [row.errorId, row]));
  const assignments = errors.flatMap((error) => {
    const row = byId.get(error.errorId);
    return row
      ? [{ ...error, raw: row.raw, fingerprint: printFingerprint(fingerprintPartsSchema.parse(row.parts)) }]
      : [];
  });
  return { assignments, total };
}
