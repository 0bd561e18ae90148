import { allowedProject, type Scope } from "@/lib/auth/scope";
import type { Transaction } from "@/lib/db/client";
import { withProjectLock } from "@/lib/db/locks";
import { AppError } from "@/lib/errors";
import { findIssue } from "@/lib/queries/get-issue";
import { blockingCorrection } from "@/lib/queries/list-corrections";
import { conclude, type Corrected, idsOf, type IssueBefore, issueBeforeSchema, moveFingerprints } from "./record";
import { unmerge } from "./unmerge";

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
    if (kind === "merge") await unmerge(tx, await findIssue(tx, projectId, targetId), before, correction.createdAt);
    if (kind === "split" && source) await unsplit(tx, targetId, source);
    await tx.correction.update({
      where: { id: correctionId },
      data: { undoneAt: new Date(), pairs: { deleteMany: {} } },
    });
    return conclude(tx, projectId, correctionId, issueIds);
  });
}
