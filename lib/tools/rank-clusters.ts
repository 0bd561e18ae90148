import type { z } from "zod";
import type { Scope } from "@/lib/auth/scope";
import { type ClusterFilter, type ClusterRow, listClusters } from "@/lib/queries/list-clusters";
import { listServices } from "@/lib/queries/list-services";
import { betweenOf, spanArguments, textArgument } from "./arguments";
import { cappedLimit } from "./define-tool";
import { noSuchService } from "./no-such-service";

export const RANKING_ARGUMENTS = { service: textArgument.optional(), ...spanArguments, limit: cappedLimit(20, 200) };

export const RANKING_COLUMNS = {
  cluster_id: "integer",
  label: "string",
  severity: "string",
  count: "integer",
  score: "integer",
  services: "string",
  issues: "integer",
  last_seen: "timestamp",
  status: "string",
  summary: "string",
} as const;

/** A cluster is open while any of its issues is. */
function statusOf({ openIssues, ignoredIssues }: ClusterRow): string {
  if (openIssues > 0) return "open";
  return ignoredIssues > 0 ? "ignored" : "resolved";
}

/** The table of `list_clusters` and `clusters_by_severity`, which differ only in the severities that they take. */
export async function rankClusters(
  scope: Scope,
  severities: Pick<ClusterFilter, "severity" | "severityFloor">,
  { service, limit, ...span }: z.output<z.ZodObject<typeof RANKING_ARGUMENTS>>,
) {
  const filter = { ...severities, ...betweenOf(span), service, limit };
  const { clusters, total } = await listClusters(scope, { ...filter, order: "score" });
  return {
    total,
    note: service && total === 0 ? noSuchService(service, await listServices(scope)) : undefined,
    rows: clusters.map((cluster) => ({
      ...cluster,
      cluster_id: cluster.clusterId,
      count: cluster.size,
      services: cluster.services.join(", ") || null,
      last_seen: cluster.lastSeen,
      status: statusOf(cluster),
    })),
  };
}
