import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { fingerprintPartsSchema } from "@/lib/grouping/fingerprint";
import { getCurrentIssueId } from "./get-current-issue-id";
import { getPlacement } from "./get-placement";

export type LogPattern = NonNullable<Awaited<ReturnType<typeof getPattern>>>;

/** A log issue with its fingerprint. For one that has joined another, this is the other. */
export async function getPattern(scope: Scope, issueId: number) {
  const found = await db().issue.findFirst({
    where: { projectId: allowedProject(scope, "read"), id: await getCurrentIssueId(scope, issueId), kind: "log" },
    include: { fingerprints: { select: { parts: true }, orderBy: { id: "asc" }, take: 1 } },
  });
  if (!found) return null;
  const { id, severity, firstSeen, lastSeen, fingerprints } = found;
  const parts = fingerprintPartsSchema.parse(fingerprints[0]?.parts);
  return { id, severity, firstSeen, lastSeen, parts, cluster: await getPlacement(scope, id) };
}
