import { db } from "@/lib/db/client";
import { eventDetailsSchema, type EventKind } from "@/lib/formats/event";
import { FINGERPRINT_VERSION, fingerprintOf } from "@/lib/grouping/fingerprint";
import { logHashOf, logPartsOf } from "@/lib/grouping/log-fingerprint";
import type { Severity } from "@/lib/grouping/severity";
import { runtime } from "@/lib/runtime/current";
import { inTurn } from "@/lib/turns";

const PAGE = 200;
/** A later version may tell apart events that had one key, so one sample is not enough. */
const SAMPLES = 20;

interface Sample {
  fingerprintId: number;
  patternId: number | null;
  kind: EventKind;
  severity: Severity;
  service: string | null;
  errorType: string;
  message: string;
  details: unknown;
}

function hashOf({ patternId, severity, service, details, ...sample }: Sample): string {
  const event = { ...sample, ...eventDetailsSchema.parse(details), service: service ?? undefined, id: "", raw: "" };
  return patternId === null
    ? fingerprintOf(event).hash
    : logHashOf(logPartsOf(event, severity, ""), severity, patternId);
}

async function carry(projectId: number): Promise<void> {
  const where = { projectId, version: { lt: FINGERPRINT_VERSION } };
  for (let after = 0; ;) {
    const page = await db().fingerprint.findMany({
      where: { ...where, id: { gt: after } },
      select: { id: true },
      orderBy: { id: "asc" },
      take: PAGE,
    });
    const last = page.at(-1);
    if (!last) return;
    if (after === 0)
      console.error(`Carrying the fingerprints of project ${projectId} to version ${FINGERPRINT_VERSION}.`);
    const samples = await db().$queryRaw<Sample[]>`
      SELECT f.id AS "fingerprintId", f.pattern_id AS "patternId", e.kind::text, e.severity::text, e.service,
        e.error_type AS "errorType", e.message, e.details
      FROM fingerprints f, LATERAL (
        SELECT * FROM events WHERE issue_id = f.issue_id AND fingerprint_id = f.id ORDER BY "timestamp" DESC LIMIT ${SAMPLES}
      ) e WHERE f.id = ANY(${page.map(({ id }) => id)}::int[]) ORDER BY f.id`;
    await db().carriedKey.createMany({
      data: samples.map((sample) => ({ projectId, hash: hashOf(sample), fingerprintId: sample.fingerprintId })),
      skipDuplicates: true,
    });
    after = last.id;
  }
}

/**
 * After an upgrade, runs today's algorithm on the latest events of each older fingerprint, so that their new keys lead
 * to the issues that they are in. No earlier algorithm has to be kept for that, and a repeat is harmless.
 */
export async function carryFingerprints(projectId: number): Promise<void> {
  const behind = { id: projectId, carriedVersion: { lt: FINGERPRINT_VERSION } };
  if ((await db().project.count({ where: behind })) === 0) return;
  await carry(projectId);
  await db().project.updateMany({ where: behind, data: { carriedVersion: FINGERPRINT_VERSION } });
}

const upToDate = new WeakMap<object, Set<number>>();

/** Before a process stores its first event for a project. */
export async function carryOnce(projectId: number): Promise<void> {
  const done = upToDate.get(runtime()) ?? new Set();
  upToDate.set(runtime(), done);
  if (done.has(projectId)) return;
  await inTurn(`carry ${projectId}`, () => carryFingerprints(projectId));
  done.add(projectId);
}
