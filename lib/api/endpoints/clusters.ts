import { z } from "zod";
import { clusterNameSchema, renameCluster } from "@/lib/actions/clusters";
import { rowIdTextSchema } from "@/lib/db/client";
import { getCluster } from "@/lib/queries/get-cluster";
import { listClusters } from "@/lib/queries/list-clusters";
import { listEvents } from "@/lib/queries/list-events";
import { NOISE, NOISE_LABEL } from "@/lib/queries/noise";
import { defineEndpoint } from "../endpoint";
import { errorSummarySchema, limitParameter, toErrorSummary } from "./errors";

const clusterSchema = z.object({ cluster_id: z.int(), size: z.int().describe("Events"), label: z.string() });

export const listClustersEndpoint = defineEndpoint(
  {
    method: "GET",
    path: "/clusters",
    summary: "List clusters, largest first",
    description: "A cluster that holds a single event is noise: it is counted, not listed.",
    access: "read",
    input: z.object({}),
    output: z.object({ clusters: z.array(clusterSchema), total_clusters: z.int(), noise_points: z.int() }),
  },
  async (scope) => {
    const { clusters, noise } = await listClusters(scope, { order: "size", withoutNoise: true });
    return {
      clusters: clusters.map(({ clusterId, size, label }) => ({ cluster_id: clusterId, size, label })),
      total_clusters: clusters.length,
      noise_points: noise,
    };
  },
);

export const getClusterEndpoint = defineEndpoint(
  {
    method: "GET",
    path: "/clusters/{id}",
    summary: "Read one cluster, with its newest errors",
    description: "The id of a cluster that has joined another answers with that other.",
    access: "read",
    input: z.object({ id: rowIdTextSchema.describe("-1 for noise"), limit: limitParameter }),
    output: clusterSchema.extend({
      exemplar_issue_id: z.int().nullable().describe("The issue nearest the cluster's centre"),
      errors: z.array(errorSummarySchema),
    }),
    failures: { 404: "The project has no such cluster" },
  },
  async (scope, { id, limit }) => {
    const cluster = id === NOISE ? undefined : await getCluster(scope, id);
    const clusterId = cluster?.clusterId ?? NOISE;
    const { errors, total, unstored } = await listEvents(scope, { clusterId, limit });
    return {
      cluster_id: clusterId,
      label: cluster?.label ?? NOISE_LABEL,
      size: total + unstored,
      exemplar_issue_id: cluster?.exemplarIssueId ?? null,
      errors: errors.map(toErrorSummary),
    };
  },
);

export const renameClusterEndpoint = defineEndpoint(
  {
    method: "PATCH",
    path: "/clusters/{id}",
    summary: "Rename a cluster",
    description:
      "The name becomes its label, and outlives clustering. The id of a cluster that has joined another renames that other.",
    access: "write",
    input: z.object({ id: rowIdTextSchema, name: clusterNameSchema.describe("null for the automatic label") }),
    output: z.object({ cluster_id: z.int(), label: z.string(), name: z.string().nullable() }),
    failures: { 404: "The project has no such cluster" },
  },
  async (scope, input) => {
    const { id, label, name } = await renameCluster(scope, input.id, input.name);
    return { cluster_id: id, label, name };
  },
);
