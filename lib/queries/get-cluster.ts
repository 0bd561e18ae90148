import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, type Transaction } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import { type ClusterRow, listClusters } from "./list-clusters";

/** The cluster that an id stands for today. */
export async function findCluster(tx: Transaction, projectId: number, id: number) {
  const cluster = await tx.cluster.findFirst({ where: { projectId, id, issues: { some: {} } } });
  if (cluster) return cluster;
  for (const where of [
    { fingerprints: { some: { anchors: { some: { clusterId: id } } } } },
    { firstClusterId: id },
    { fingerprints: { some: { mergedIssues: { some: { firstClusterId: id } } } } },
  ]) {
    const moved = await tx.issue.findFirst({ where: { projectId, ...where }, select: { cluster: true } });
    if (moved) return moved.cluster;
  }
  throw new AppError("not_found", `This project has no cluster ${id}. List the clusters to see their ids.`);
}

/** For a cluster that has joined another, this is the other: its `clusterId` says so. */
export async function getCluster(scope: Scope, clusterId: number): Promise<ClusterRow> {
  const [cluster] = (await listClusters(scope, { clusterId, order: "size" })).clusters;
  return cluster ?? getCluster(scope, (await findCluster(db(), allowedProject(scope, "read"), clusterId)).id);
}
