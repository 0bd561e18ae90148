import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { embeddingFault } from "@/lib/embeddings/availability";
import { countWaitingPassages } from "@/lib/passages/embed";
import { countWaiting } from "./count-waiting";
import { getBudgetWarning, listModelFaults } from "./model-status";

export async function hasEvents(scope: Scope): Promise<boolean> {
  return (await db().issue.count({ where: { projectId: allowedProject(scope, "read") }, take: 1 })) > 0;
}

export async function getProjectStatus(scope: Scope) {
  const counting = db().$queryRaw<[{ events: number; errors: number; clusters: number }]>`
    SELECT coalesce(sum(size), 0)::float8 AS events, coalesce(sum(errors), 0)::float8 AS errors,
      count(*) FILTER (WHERE size > 1)::int AS clusters
    FROM (
      SELECT sum(count) AS size, sum(count) FILTER (WHERE kind = 'error') AS errors
      FROM issues WHERE project_id = ${allowedProject(scope, "read")} GROUP BY cluster_id
    ) sizes`;
  const [[totals], { toEmbed, toCluster }, passages, fault, modelFaults, budgetWarning] = await Promise.all([
    counting,
    countWaiting(scope),
    countWaitingPassages(scope),
    embeddingFault(scope),
    listModelFaults(),
    getBudgetWarning(scope),
  ]);
  return { ...totals, pending: toEmbed + toCluster + passages, embeddingFault: fault, modelFaults, budgetWarning };
}
