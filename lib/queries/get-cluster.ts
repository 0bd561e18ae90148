import type { Scope } from "@/lib/auth/scope";
import { AppError } from "@/lib/errors";
import { type ClusterRow, listClusters } from "./list-clusters";

export async function getCluster(scope: Scope, clusterId: number): Promise<ClusterRow> {
  const [cluster] = (await listClusters(scope, { clusterId, order: "size" })).clusters;
  if (cluster) return cluster;
  throw new AppError(
    "not_found",
    `This project has no cluster ${clusterId}. It may have joined another; list the clusters to see.`,
  );
}
