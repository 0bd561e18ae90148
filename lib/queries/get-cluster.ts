import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import { type ClusterRow, listClusters } from "./list-clusters";

/** For a cluster that has joined another, this is the other: its `clusterId` says so. */
export async function getCluster(scope: Scope, clusterId: number): Promise<ClusterRow> {
  const [cluster] = (await listClusters(scope, { clusterId, order: "size" })).clusters;
  if (cluster) return cluster;
  const moved = await db().issue.findFirst({
    where: {
      projectId: allowedProject(scope, "read"),
      OR: [
        { firstClusterId: clusterId },
        { fingerprints: { some: { mergedIssues: { some: { firstClusterId: clusterId } } } } },
      ],
    },
  });
  if (moved) return getCluster(scope, moved.clusterId);
  throw new AppError("not_found", `This project has no cluster ${clusterId}. List the clusters to see their ids.`);
}
