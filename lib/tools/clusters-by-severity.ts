import { z } from "zod";
import { SEVERITIES } from "@/lib/grouping/severity";
import { defineTool } from "./define-tool";
import { rankClusters, RANKING_ARGUMENTS, RANKING_COLUMNS } from "./rank-clusters";

export const clustersBySeverity = defineTool({
  name: "clusters_by_severity",
  description: 'List the clusters of exactly one severity, worst first, as list_clusters does. For "only warnings".',
  input: { severity: z.enum(SEVERITIES), ...RANKING_ARGUMENTS },
  columns: RANKING_COLUMNS,
  run: (scope, { severity, ...rest }) => rankClusters(scope, { severity }, rest),
});
