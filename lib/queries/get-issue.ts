import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, type Transaction } from "@/lib/db/client";
import type { Issue } from "@/lib/db/generated/client";
import { AppError } from "@/lib/errors";
import { firstOfEach } from "@/lib/lists";
import { isSelected } from "./selection";

/** For an issue that has joined another, this is the other. */
export async function findIssue(tx: Transaction, projectId: number, issueId: number): Promise<Issue> {
  const [current] = await tx.$queryRaw<
    { id: number }[]
  >`SELECT i.id FROM issues i WHERE ${isSelected(projectId, { issueId })}`;
  const issue = current && (await tx.issue.findUnique({ where: current }));
  if (!issue)
    throw new AppError("not_found", `This project has no issue ${issueId}. Search the errors to find its id.`);
  return issue;
}

/** Each once, the oldest first. */
export async function findIssues(tx: Transaction, projectId: number, issueIds: number[]): Promise<Issue[]> {
  const issues: Issue[] = [];
  for (const id of issueIds) issues.push(await findIssue(tx, projectId, id));
  return firstOfEach(issues, ({ id }) => id).sort((a, b) => a.id - b.id);
}

export type IssueSummary = Issue & { fingerprints: number };

/** Those of the ids that are issues today, the oldest first. */
export async function summariseIssues(tx: Transaction, projectId: number, issueIds: number[]): Promise<IssueSummary[]> {
  const issues = await tx.issue.findMany({ where: { projectId, id: { in: issueIds } }, orderBy: { id: "asc" } });
  const counts = await tx.fingerprint.groupBy({ by: ["issueId"], where: { issueId: { in: issueIds } }, _count: true });
  return issues.map((issue) => ({
    ...issue,
    fingerprints: counts.find(({ issueId }) => issueId === issue.id)?._count ?? 0,
  }));
}

/** For an issue that has joined another, this is the other. */
export async function getIssue(scope: Scope, issueId: number): Promise<IssueSummary> {
  const issue = await findIssue(db(), allowedProject(scope, "read"), issueId);
  return { ...issue, fingerprints: await db().fingerprint.count({ where: { issueId: issue.id } }) };
}
