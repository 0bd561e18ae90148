import { analyzeStackTrace } from "./analyze-stack-trace";
import { assignmentsForCluster } from "./assignments-for-cluster";
import type { Tool } from "./define-tool";
import { listClustersTool } from "./list-clusters";
import { searchSimilarErrors } from "./search-similar-errors";
import { suggestFix } from "./suggest-fix";

export const TOOLS: Tool[] = [
  listClustersTool,
  assignmentsForCluster,
  searchSimilarErrors,
  analyzeStackTrace,
  suggestFix,
];
