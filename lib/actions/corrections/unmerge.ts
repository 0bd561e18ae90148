import type { Transaction } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import { noticeLastReturns } from "@/lib/ingest/notice-returns";
import { settleIssues } from "@/lib/ingest/settle-issues";
import { restoreWorkflow } from "../workflow/undo";
import { openIssueBeside } from "./open-issue";
import { idsOf, type IssueBefore, moveFingerprints } from "./record";

/** What people have decided since the merge stands. What happened by itself is judged again, for each issue alone. */
async function restoreKept(tx: Transaction, id: number, kept: IssueBefore, mergedAt: Date): Promise<void> {
  const since = { issueId: id, createdAt: { gte: mergedAt }, undoneAt: null };
  const decided = (await tx.activity.findMany({ where: { ...since, userId: { not: null } } })).map(({ kind }) => kind);
  if (decided.some((kind) => kind !== "commented" && kind !== "assigned")) return;
  const { assigneeId } = decided.includes("assigned") ? await tx.issue.findUniqueOrThrow({ where: { id } }) : kept;
  await restoreWorkflow(tx, id, { ...kept, assigneeId });
  await tx.activity.updateMany({ where: { ...since, userId: null }, data: { undoneAt: new Date() } });
}

export async function unmerge(
  tx: Transaction,
  target: { id: number; projectId: number },
  before: IssueBefore[],
  mergedAt: Date,
): Promise<void> {
  const leads = before.map(({ leadFingerprintId }) => leadFingerprintId);
  if ((await tx.fingerprint.count({ where: { id: { in: leads }, issueId: target.id } })) < leads.length) {
    throw new AppError(
      "conflict",
      "The patterns of these log issues have since become one, so their lines cannot be parted. Split off what is still apart.",
    );
  }
  const [kept, ...gone] = before;
  for (const issue of gone) {
    // Those that have joined its fingerprints since then go with them.
    const own = await tx.fingerprint.findMany({
      where: { issueId: target.id, founderId: { in: issue.fingerprintIds } },
      select: { id: true },
    });
    await openIssueBeside(tx, target.id, issue);
    await moveFingerprints(tx, idsOf(own), issue.id);
  }
  const borrowed = gone.flatMap(({ clusterName }) => clusterName ?? []);
  if (kept?.clusterName === null) {
    await tx.$executeRaw`UPDATE clusters SET name = NULL, label = title WHERE id = ${kept.clusterId} AND name = ANY(${borrowed}::text[])`;
  }

  // Counted first, since counting moves the count that an issue is ignored until.
  const issueIds = [target.id, ...idsOf(gone)];
  await settleIssues(tx, issueIds);
  for (const issue of gone) await restoreWorkflow(tx, issue.id, issue);
  if (kept) await restoreKept(tx, target.id, kept, mergedAt);
  await noticeLastReturns(tx, target.projectId, issueIds);
}
