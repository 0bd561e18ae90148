import { analyzeStackTrace } from "./analyze-stack-trace";
import { assignmentsForCluster } from "./assignments-for-cluster";
import { clustersBySeverity } from "./clusters-by-severity";
import { coverageMetrics } from "./coverage-metrics";
import type { Tool } from "./define-tool";
import { listClustersTool } from "./list-clusters";
import { searchSimilarErrors } from "./search-similar-errors";
import { suggestFix } from "./suggest-fix";

export const TOOLS: Tool[] = [
  listClustersTool,
  clustersBySeverity,
  assignmentsForCluster,
  coverageMetrics,
  searchSimilarErrors,
  analyzeStackTrace,
  suggestFix,
];
