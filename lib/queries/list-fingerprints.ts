import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, empty, sql } from "@/lib/db/client";
import { type Arrival, arrivalSchema } from "@/lib/grouping/arrival";
import { type FingerprintParts, fingerprintPartsSchema, isFullyCustom } from "@/lib/grouping/fingerprint";
import { type CorrectionRow, describeCorrection, listCorrections } from "./list-corrections";
import { isSelected } from "./selection";

const CORRECTIONS_READ = 200;

export interface FingerprintRow {
  id: number;
  hash: string;
  version: number;
  parts: FingerprintParts;
  title: string;
  places: string[];
  firstEventId: string;
  count: number;
  firstSeen: Date;
  lastSeen: Date;
  /** How it came to an earlier fingerprint, while that one is still in the same issue. */
  arrival?: Arrival;
  /** The last merge or split that moved it. */
  movedBy?: CorrectionRow;
  /** Why it is in its issue, in words. */
  reason: string;
}

function reasonOf(
  { arrival, movedBy, parts }: Pick<FingerprintRow, "arrival" | "movedBy" | "parts">,
  isLead: boolean,
): string {
  const arrived =
    arrival?.by === "similarity"
      ? `It joined by similarity, with a score of ${arrival.verdict.score.toFixed(2)} where ${arrival.verdict.weights.threshold.toFixed(2)} is needed.`
      : arrival?.by === "source map"
        ? "Such events were put here before their source maps came."
        : arrival && "An earlier version of the algorithm put such events here.";
  const moved = movedBy && `${describeCorrection(movedBy)}${movedBy.by ? `, by ${movedBy.by}` : ""}.`;
  const own = isLead ? "The issue began with it." : "It stayed when others were split off.";
  return [arrived, moved, !arrived && !moved && own, isFullyCustom(parts) && "Its custom fingerprint alone decides."]
    .filter(Boolean)
    .join(" ");
}

/** An issue's fingerprints, or one of them, each with why it is there. Most events first. */
export async function listFingerprints(
  scope: Scope,
  {
    issueId,
    fingerprintId,
    limit,
    offset = 0,
  }: { issueId: number; fingerprintId?: number; limit: number; offset?: number },
): Promise<FingerprintRow[]> {
  type Row = Omit<FingerprintRow, "parts" | "arrival"> & { parts: unknown; arrival: unknown; isLead: boolean };
  const rows = await db().$queryRaw<Row[]>`
    SELECT f.id, f.hash, f.version, f.parts, f.title, f.places, f.first_event_id AS "firstEventId", h.*,
      f.id = i.lead_fingerprint_id AS "isLead",
      (SELECT f.arrival FROM fingerprints other WHERE other.id = (f.arrival->'otherId')::int AND other.issue_id = i.id) AS arrival
    FROM issues i JOIN fingerprints f ON f.issue_id = i.id, LATERAL (
      SELECT sum(count)::float8 AS count, min(first_seen) AS "firstSeen", max(last_seen) AS "lastSeen"
      FROM issue_hours WHERE issue_id = i.id AND fingerprint_id = f.id
    ) h
    WHERE ${isSelected(allowedProject(scope, "read"), { issueId })} ${fingerprintId === undefined ? empty : sql`AND f.id = ${fingerprintId}`}
    ORDER BY h.count DESC, f.id LIMIT ${limit} OFFSET ${offset}`;
  const corrections = await listCorrections(scope, { issueId, limit: CORRECTIONS_READ });
  return rows.map(({ isLead, ...row }) => {
    const told = {
      parts: fingerprintPartsSchema.parse(row.parts),
      arrival: row.arrival ? arrivalSchema.parse(row.arrival) : undefined,
      movedBy: corrections.find(({ undoneAt, fingerprintIds }) => !undoneAt && fingerprintIds.includes(row.id)),
    };
    return { ...row, ...told, reason: reasonOf(told, isLead) };
  });
}
