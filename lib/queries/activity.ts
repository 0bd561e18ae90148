import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { activityDetailsSchema } from "@/lib/workflow/activity";

const MOST_SHOWN = 200;

export type Activity = Awaited<ReturnType<typeof listActivity>>[number];

/** An issue's comments and history, with those of the issues that it has taken in. The latest, oldest first. */
export async function listActivity(scope: Scope, issueId: number) {
  const projectId = allowedProject(scope, "read");
  const merged = await db().mergedIssue.findMany({ where: { fingerprint: { issueId } }, select: { id: true } });
  const rows = await db().activity.findMany({
    where: { projectId, issueId: { in: [issueId, ...merged.map(({ id }) => id)] }, undoneAt: null },
    include: { user: { select: { name: true } } },
    orderBy: { id: "desc" },
    take: MOST_SHOWN,
  });
  return rows.reverse().map(({ id, kind, text, details, createdAt, user, userId }) => ({
    id,
    kind,
    text,
    createdAt,
    details: activityDetailsSchema.parse(details),
    by: user?.name ?? null,
    mayDelete: kind === "commented" && scope.rights.includes(userId === scope.userId ? "write" : "admin"),
  }));
}
