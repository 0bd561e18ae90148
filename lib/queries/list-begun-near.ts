import { allowedProject, type Scope } from "@/lib/auth/scope";
import { MINUTE_MS } from "@/lib/clock";
import { db } from "@/lib/db/client";

const NEAR_MS = 20 * MINUTE_MS;
const LISTED = 6;

/** The largest of the other issues that were first seen around a moment, the earliest first. */
export async function listBegunNear(scope: Scope, issueId: number, moment: Date) {
  const firstSeen = { gte: new Date(+moment - NEAR_MS), lte: new Date(+moment + NEAR_MS) };
  const issues = await db().issue.findMany({
    where: { projectId: allowedProject(scope, "read"), id: { not: issueId }, severity: { not: "info" }, firstSeen },
    orderBy: [{ count: "desc" }, { id: "asc" }],
    take: LISTED,
  });
  return issues.sort((a, b) => +a.firstSeen - +b.firstSeen);
}
