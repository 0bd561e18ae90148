import { z } from "zod";
import { readTime } from "@/lib/formats/time/moment";
import { SEVERITIES } from "@/lib/grouping/severity";
import { listClusters } from "@/lib/queries/list-clusters";
import { textArgument, timeArgument } from "./arguments";
import { cappedLimit, defineTool } from "./define-tool";

export const listClustersTool = defineTool({
  name: "list_clusters",
  description:
    "List clusters of related issues, worst first. The score is the count of events times 5 for error, 3 for warn " +
    'or 1 for info. Start here for "what broke?". With `since` or `until`, only events in that span count.',
  input: {
    severity_floor: z.enum(SEVERITIES).default("warn").describe("The lowest severity to include"),
    service: textArgument.optional(),
    since: timeArgument.optional().describe("ISO 8601, or a span back from now such as 1h or 7d"),
    until: timeArgument.optional().describe("The same; the moment itself is left out"),
    limit: cappedLimit(20, 200),
  },
  columns: {
    cluster_id: "integer",
    label: "string",
    severity: "string",
    count: "integer",
    score: "integer",
    issues: "integer",
    last_seen: "timestamp",
  },
  async run(scope, { severity_floor, service, since, until, limit }) {
    const { clusters, total } = await listClusters(scope, {
      severityFloor: severity_floor,
      service,
      since: since ? readTime(since) : undefined,
      until: until ? readTime(until) : undefined,
      order: "score",
      limit,
    });
    return {
      total,
      rows: clusters.map((cluster) => ({
        ...cluster,
        cluster_id: cluster.clusterId,
        count: cluster.size,
        last_seen: cluster.lastSeen,
      })),
    };
  },
});
