import { z } from "zod";
import { setStatusByItself } from "@/lib/ingest/set-status";
import type { Scope } from "@/lib/auth/scope";
import { rowIdSchema, type Transaction } from "@/lib/db/client";
import { AppError, parseInput } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { findIssues } from "@/lib/queries/get-issue";
import { isOpen } from "@/lib/workflow/state";
import { type Change, correct, type Corrected, idsOf, sideOf, snapshotOf } from "./record";

export const issueIdsSchema = z.array(rowIdSchema).min(2, "must name at least two issues").max(LIMITS.issuesPerMerge);

export async function prepareMerge(tx: Transaction, projectId: number, issueIds: number[]): Promise<Change> {
  const issues = await findIssues(tx, projectId, issueIds);
  const [kept, ...others] = issues;
  if (!kept || others.length === 0) {
    throw new AppError("conflict", `These are one issue already: issue ${kept?.id}. Name another to merge it with.`);
  }
  if (others.some(({ kind }) => kind !== kept.kind)) {
    throw new AppError("invalid_input", "An issue holds either errors or log records. Merge each kind by itself.");
  }
  const before = await snapshotOf(tx, issues);
  // A problem that is still open must not vanish into one that was put away.
  const live = issues.find(({ status }) => isOpen(status));
  if (live && live !== kept)
    await setStatusByItself(tx, kept, live.status, "reopened", { isByMerge: true }, live.statusSince ?? undefined);
  await tx.issue.update({
    where: { id: kept.id },
    data: {
      assigneeId: issues.find(({ assigneeId }) => assigneeId)?.assigneeId,
      fixNote: issues.find(({ fixNote }) => fixNote)?.fixNote,
    },
  });
  // Nor must a name that a person gave, where its cluster ends with this merge.
  const name = (
    await tx.cluster.findFirst({
      where: {
        id: { in: others.map(({ clusterId }) => clusterId) },
        name: { not: null },
        issues: { every: { id: { in: idsOf(others) } } },
      },
      orderBy: { id: "asc" },
    })
  )?.name;
  if (name) await tx.cluster.updateMany({ where: { id: kept.clusterId, name: null }, data: { name, label: name } });
  return {
    before,
    targetId: kept.id,
    moved: before.slice(1).flatMap(({ fingerprintIds }) => fingerprintIds),
    sides: before.map(sideOf),
  };
}

/** The oldest issue takes in the others, and their ids lead to it. */
export async function mergeIssues(scope: Scope, issueIds: number[]): Promise<Corrected> {
  const ids = parseInput(issueIdsSchema, issueIds);
  return correct(scope, "merge", (tx, projectId) => prepareMerge(tx, projectId, ids));
}
