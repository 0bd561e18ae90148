import { analyzeStackTrace } from "./analyze-stack-trace";
import { assignmentsForCluster } from "./assignments-for-cluster";
import { clustersBySeverity } from "./clusters-by-severity";
import { coverageMetrics } from "./coverage-metrics";
import type { Tool } from "./define-tool";
import { explainGrouping } from "./explain-grouping";
import { getIssueTool } from "./get-issue";
import { searchIssuesTool } from "./search-issues";
import { updateIssueTool } from "./update-issue";
import { listClustersTool } from "./list-clusters";
import { listSuggestionsTool } from "./list-suggestions";
import { mergeIssuesTool } from "./merge-issues";
import { rejectSuggestionTool } from "./reject-suggestion";
import { searchSimilarErrors } from "./search-similar-errors";
import { splitIssueTool } from "./split-issue";
import { suggestFix } from "./suggest-fix";
import { undoCorrectionTool } from "./undo-correction";

export const TOOLS: Tool[] = [
  searchIssuesTool,
  getIssueTool,
  updateIssueTool,
  listClustersTool,
  clustersBySeverity,
  assignmentsForCluster,
  coverageMetrics,
  searchSimilarErrors,
  analyzeStackTrace,
  suggestFix,
  explainGrouping,
  listSuggestionsTool,
  mergeIssuesTool,
  splitIssueTool,
  rejectSuggestionTool,
  undoCorrectionTool,
];
