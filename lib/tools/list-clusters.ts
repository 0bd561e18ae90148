import { z } from "zod";
import { SEVERITIES } from "@/lib/grouping/severity";
import { defineTool } from "./define-tool";
import { rankClusters, RANKING_ARGUMENTS, RANKING_COLUMNS } from "./rank-clusters";

export const listClustersTool = defineTool({
  name: "list_clusters",
  description:
    "List clusters of related issues, from errors and logs alike, worst first. The score is the count of events " +
    'times 5 for error, 3 for warn or 1 for info. Start here for "what broke?". With `since` or `until`, only ' +
    "events in that span count.",
  input: {
    severity_floor: z.enum(SEVERITIES).default("warn").describe("The lowest severity to include"),
    ...RANKING_ARGUMENTS,
  },
  columns: RANKING_COLUMNS,
  run: (scope, { severity_floor, ...rest }) => rankClusters(scope, { severityFloor: severity_floor }, rest),
});
