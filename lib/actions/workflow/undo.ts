import { z } from "zod";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { rowIdSchema, type Transaction } from "@/lib/db/client";
import { withProjectLock } from "@/lib/db/locks";
import { AppError, parseInput } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { type Workflow, workflowSchema } from "@/lib/workflow/state";

/** Whoever has left the organization meanwhile is not given the issue back. */
export async function restoreWorkflow(tx: Transaction, id: number, before: Workflow): Promise<void> {
  const { assigneeId, ...rest } = workflowSchema.parse(before);
  const organization = { projects: { some: { issues: { some: { id } } } } };
  const isMember = assigneeId !== null && (await tx.member.count({ where: { userId: assigneeId, organization } })) > 0;
  await tx.issue.update({ where: { id }, data: { ...rest, assigneeId: isMember ? assigneeId : null } });
}

/** Takes back an update. An issue that has changed again since is left as it is, and counted. */
export function undoUpdate(scope: Scope, activityIds: number[]): Promise<{ undone: number[]; changedSince: number }> {
  const projectId = allowedProject(scope, "write");
  const ids = parseInput(z.array(rowIdSchema).max(3 * LIMITS.issuesPerChange), activityIds);
  return withProjectLock(projectId, async (tx) => {
    const activities = await tx.activity.findMany({
      where: { id: { in: ids }, projectId, userId: scope.userId, undoneAt: null },
      orderBy: { id: "asc" },
    });
    const byIssue = Map.groupBy(
      activities.filter(({ before }) => before),
      ({ issueId }) => issueId,
    );
    if (byIssue.size === 0) throw new AppError("conflict", "This has been undone already, or was not your change.");
    const undone: number[] = [];
    for (const [issueId, [first, ...others]] of byIssue) {
      if (!first) continue;
      const own = [first, ...others].map(({ id }) => id);
      const later = { issueId, id: { gt: first.id, notIn: own }, kind: { not: "commented" }, undoneAt: null } as const;
      if ((await tx.activity.count({ where: later })) > 0 || (await tx.issue.count({ where: { id: issueId } })) === 0)
        continue;
      await restoreWorkflow(tx, issueId, workflowSchema.parse(first.before));
      await tx.activity.updateMany({ where: { id: { in: own } }, data: { undoneAt: new Date() } });
      undone.push(issueId);
    }
    return { undone, changedSince: byIssue.size - undone.length };
  });
}
