import type { Transaction } from "@/lib/db/client";
import type { ActivityDetails, ActivityKind } from "@/lib/workflow/activity";
import { plainStatus, type Status } from "@/lib/workflow/state";

/** Sets a status that no person chose, and says so in the issue's history. Needs the project's lock. */
export async function setStatusByItself(
  tx: Transaction,
  { id, projectId }: { id: number; projectId: number },
  status: Status,
  kind: ActivityKind,
  details: ActivityDetails = {},
  since = new Date(),
): Promise<void> {
  await tx.issue.update({ where: { id }, data: plainStatus(status, since) });
  await tx.activity.create({ data: { projectId, issueId: id, kind, details } });
}
