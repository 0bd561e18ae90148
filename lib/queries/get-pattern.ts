import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { fingerprintPartsSchema } from "@/lib/grouping/fingerprint";
import { getCurrentIssueId } from "./get-current-issue-id";
import { getPlacement } from "./get-placement";

export type LogPattern = NonNullable<Awaited<ReturnType<typeof getPattern>>>;

/** A log issue with its lead fingerprint. For one that has joined another, this is the other. */
export async function getPattern(scope: Scope, issueId: number) {
  const currentId = await getCurrentIssueId(scope, issueId);
  const found =
    currentId &&
    (await db().issue.findFirst({ where: { projectId: allowedProject(scope, "read"), id: currentId, kind: "log" } }));
  if (!found) return null;
  const { id, severity, firstSeen, lastSeen, leadFingerprintId } = found;
  const lead = await db().fingerprint.findUnique({ where: { id: leadFingerprintId }, select: { parts: true } });
  const parts = fingerprintPartsSchema.parse(lead?.parts);
  return { id, severity, firstSeen, lastSeen, parts, cluster: await getPlacement(scope, id) };
}
