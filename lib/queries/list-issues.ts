import { allowedProject, type Scope } from "@/lib/auth/scope";
import { namesWithinCluster } from "@/lib/clustering/labels";
import { db } from "@/lib/db/client";

export interface IssueRow {
  issueId: number;
  /** Its title, with what tells it from others of that title in the list. */
  name: string;
  count: number;
}

/** A cluster's issues, most events first. */
export async function listIssues(
  scope: Scope,
  { clusterId, limit }: { clusterId: number; limit: number },
): Promise<IssueRow[]> {
  const issues = await db().issue.findMany({
    where: { projectId: allowedProject(scope, "read"), clusterId },
    orderBy: [{ count: "desc" }, { id: "asc" }],
    take: limit,
  });
  const names = namesWithinCluster(issues);
  return issues.map(({ id, title, count }, index) => ({ issueId: id, name: names[index] ?? title, count }));
}
