import { z } from "zod";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import type { Transaction } from "@/lib/db/client";
import type { Issue } from "@/lib/db/generated/client";
import type { CorrectionKind } from "@/lib/db/generated/enums";
import { withProjectLock } from "@/lib/db/locks";
import { enqueue } from "@/lib/db/queues";
import { pinCorrectedPatterns } from "@/lib/ingest/logs/pin-patterns";
import { settleIssues } from "@/lib/ingest/settle-issues";
import { type IssueSummary, summariseIssues } from "@/lib/queries/get-issue";
import { workflowSchema } from "@/lib/workflow/state";
import { labelAcross } from "./label";

/** What undoing needs in order to bring an issue back. */
export const issueBeforeSchema = workflowSchema.extend({
  id: z.int(),
  openedAt: z.coerce.date().nullable(),
  leadFingerprintId: z.int(),
  clusterId: z.int(),
  firstClusterId: z.int(),
  clusterName: z.string().nullable(),
  fingerprintIds: z.array(z.int()),
  /** Of each fingerprint. */
  founderIds: z.array(z.int()),
});
export type IssueBefore = z.infer<typeof issueBeforeSchema>;

export interface Corrected {
  correctionId: number;
  /** Those that result. */
  issues: IssueSummary[];
}

export const idsOf = (rows: { id: number }[]) => rows.map(({ id }) => id);

export async function snapshotOf(tx: Transaction, issues: Issue[]): Promise<IssueBefore[]> {
  const fingerprints = await tx.fingerprint.findMany({
    where: { issueId: { in: idsOf(issues) } },
    select: { id: true, issueId: true, founderId: true },
    orderBy: { id: "asc" },
  });
  const clusters = await tx.cluster.findMany({ where: { id: { in: issues.map(({ clusterId }) => clusterId) } } });
  return issues.map((issue) => {
    const own = fingerprints.filter(({ issueId }) => issueId === issue.id);
    return issueBeforeSchema.parse({
      ...issue,
      clusterName: clusters.find(({ id }) => id === issue.clusterId)?.name ?? null,
      fingerprintIds: idsOf(own),
      founderIds: own.map(({ founderId }) => founderId),
    });
  });
}

/** Makes counts, clusters and patterns follow a correction or its undoing, and asks for what is learned from it. */
export async function conclude(
  tx: Transaction,
  projectId: number,
  correctionId: number,
  issueIds: number[],
): Promise<Corrected> {
  await settleIssues(tx, issueIds);
  await pinCorrectedPatterns(tx, projectId, issueIds);
  await enqueue(tx, "cluster", projectId);
  await enqueue(tx, "learn", projectId);
  return { correctionId, issues: await summariseIssues(tx, projectId, issueIds) };
}

export interface Change {
  before: IssueBefore[];
  targetId: number;
  /** The fingerprints that go to the target. */
  moved: number[];
  /** The fingerprints of each side that is being called the same as the others, or different. Each begins with its lead. */
  sides: number[][];
}

/** Runs one correction in one commit, with its place in the history and the pairs that it labels. */
export function correct(
  scope: Scope,
  kind: CorrectionKind,
  prepare: (tx: Transaction, projectId: number) => Promise<Change>,
): Promise<Corrected> {
  const projectId = allowedProject(scope, "write");
  return withProjectLock(projectId, async (tx) => {
    const createdAt = new Date();
    const { before, targetId, moved, sides } = await prepare(tx, projectId);
    const issueIds = [...new Set([...idsOf(before), targetId])];
    const { id } = await tx.correction.create({
      data: { projectId, kind, userId: scope.userId, issueIds, targetId, fingerprintIds: moved, before, createdAt },
    });
    await labelAcross(tx, id, sides, kind === "merge");
    await moveFingerprints(tx, moved, targetId);
    return conclude(tx, projectId, id, issueIds);
  });
}

/** Their events and hourly counts follow, through the foreign keys. */
export async function moveFingerprints(tx: Transaction, fingerprintIds: number[], issueId: number): Promise<void> {
  await tx.$executeRaw`UPDATE fingerprints SET issue_id = ${issueId} WHERE id = ANY(${fingerprintIds}::int[])`;
}

export const sideOf = ({ leadFingerprintId, fingerprintIds }: IssueBefore) => [
  ...new Set([leadFingerprintId, ...fingerprintIds]),
];
