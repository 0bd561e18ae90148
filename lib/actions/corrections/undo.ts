import { allowedProject, type Scope } from "@/lib/auth/scope";
import type { Transaction } from "@/lib/db/client";
import { withProjectLock } from "@/lib/db/locks";
import { AppError } from "@/lib/errors";
import { findIssue } from "@/lib/queries/get-issue";
import { blockingCorrection } from "@/lib/queries/list-corrections";
import { restoreWorkflow } from "../workflow/undo";
import { openIssueBeside } from "./open-issue";
import { conclude, type Corrected, idsOf, type IssueBefore, issueBeforeSchema, moveFingerprints } from "./record";

async function unmerge(tx: Transaction, targetId: number, before: IssueBefore[], mergedAt: Date): Promise<void> {
  const leads = before.map(({ leadFingerprintId }) => leadFingerprintId);
  if ((await tx.fingerprint.count({ where: { id: { in: leads }, issueId: targetId } })) < leads.length) {
    throw new AppError(
      "conflict",
      "The patterns of these log issues have since become one, so their lines cannot be parted. Split off what is still apart.",
    );
  }
  const [kept, ...gone] = before;
  for (const issue of gone) {
    // Those that have joined its fingerprints since then go with them.
    const own = await tx.fingerprint.findMany({
      where: { issueId: targetId, founderId: { in: issue.fingerprintIds } },
      select: { id: true },
    });
    await openIssueBeside(tx, targetId, issue);
    await restoreWorkflow(tx, issue.id, issue);
    await moveFingerprints(tx, idsOf(own), issue.id);
  }
  // What has been decided since the merge stands.
  const later = {
    issueId: targetId,
    createdAt: { gte: mergedAt },
    kind: { not: "commented" },
    undoneAt: null,
  } as const;
  if (kept && (await tx.activity.count({ where: later })) === 0) await restoreWorkflow(tx, targetId, kept);
  const borrowed = gone.flatMap(({ clusterName }) => clusterName ?? []);
  if (kept?.clusterName === null) {
    await tx.$executeRaw`UPDATE clusters SET name = NULL, label = title WHERE id = ${kept.clusterId} AND name = ANY(${borrowed}::text[])`;
  }
}

async function unsplit(tx: Transaction, targetId: number, source: IssueBefore): Promise<void> {
  const split = await tx.fingerprint.findMany({ where: { issueId: targetId }, select: { id: true } });
  await moveFingerprints(tx, idsOf(split), source.id);
  await tx.$executeRaw`
    UPDATE fingerprints f SET founder_id = was.founder FROM unnest(${source.fingerprintIds}::int[], ${source.founderIds}::int[]) AS was (id, founder)
    WHERE f.issue_id = ${source.id} AND f.founder_id = was.id AND was.id <> was.founder`;
  await tx.issue.update({ where: { id: source.id }, data: { leadFingerprintId: source.leadFingerprintId } });
}

/** Takes back a merge, a split or a rejection, and what it taught. Events that have arrived since stay with their fingerprints. */
export function undoCorrection(scope: Scope, correctionId: number): Promise<Corrected> {
  const projectId = allowedProject(scope, "write");
  return withProjectLock(projectId, async (tx) => {
    const correction = await tx.correction.findFirst({ where: { id: correctionId, projectId } });
    if (!correction)
      throw new AppError(
        "not_found",
        `This project has no correction ${correctionId}. An issue's history lists its corrections.`,
      );
    if (correction.undoneAt) throw new AppError("conflict", `Correction ${correctionId} has been undone already.`);
    const [{ later }] = await tx.$queryRaw<[{ later: number | null }]>`
      SELECT ${blockingCorrection} AS later FROM corrections c WHERE c.id = ${correctionId}`;
    if (later)
      throw new AppError("conflict", `Correction ${later} has changed these issues since. Undo that one first.`);

    const before = issueBeforeSchema.array().parse(correction.before);
    const [source] = before;
    const { kind, targetId, issueIds } = correction;
    if (kind === "merge")
      await unmerge(tx, (await findIssue(tx, projectId, targetId)).id, before, correction.createdAt);
    if (kind === "split" && source) await unsplit(tx, targetId, source);
    await tx.correction.update({
      where: { id: correctionId },
      data: { undoneAt: new Date(), pairs: { deleteMany: {} } },
    });
    return conclude(tx, projectId, correctionId, issueIds);
  });
}
