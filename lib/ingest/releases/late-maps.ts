import type { Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { fingerprintOf } from "@/lib/grouping/fingerprint";
import { ruledDetailsSchema, withoutGroupingRules } from "@/lib/grouping/rules";
import { projectRules } from "@/lib/queries/project-rules";
import { sourceMapped } from "@/lib/queries/source-mapped";

const ISSUES = 200;
const EVENTS_PER_ISSUE = 5;

interface Sample {
  fingerprintId: number;
  service: string | null;
  errorType: string;
  message: string;
  details: unknown;
}

/**
 * Events that came before their maps were grouped by their minified frames. This points the keys that they would have
 * now at the issues that they are in, so that the same errors, once resolved, open no second issue.
 */
export async function carryToMappedKeys(scope: Scope): Promise<void> {
  const { projectId } = scope;
  const samples = await db().$queryRaw<Sample[]>`
    SELECT e.fingerprint_id AS "fingerprintId", e.service, e.error_type AS "errorType", e.message, e.details
    FROM (SELECT id FROM issues WHERE project_id = ${projectId} AND kind = 'error' ORDER BY last_seen DESC LIMIT ${ISSUES}) i,
    LATERAL (SELECT * FROM events WHERE issue_id = i.id ORDER BY "timestamp" DESC LIMIT ${EVENTS_PER_ISSUE}) e
    WHERE e.details->>'platform' IN ('javascript', 'node') ORDER BY e.fingerprint_id`;
  const stored = samples.map(({ details, service, ...sample }) => ({
    ...withoutGroupingRules({ ...sample, ...ruledDetailsSchema.parse(details), service: service ?? undefined }),
    kind: "error" as const,
    id: "",
    raw: "",
  }));
  const { admit } = await projectRules(scope);
  const data = (await sourceMapped(scope, stored))
    .filter(({ event }, index) => event !== stored[index])
    .map(({ event }) => ({
      projectId,
      hash: fingerprintOf(admit(event).event).hash,
      fingerprintId: event.fingerprintId,
    }));
  await db().carriedKey.createMany({ data, skipDuplicates: true });
}
