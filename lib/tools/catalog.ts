import { analyzeStackTrace } from "./analyze-stack-trace";
import { assignmentsForCluster } from "./assignments-for-cluster";
import { clustersBySeverity } from "./clusters-by-severity";
import { proposePatchTool } from "./code/propose-patch";
import { readFileTool } from "./code/read-file";
import { recentCommitsTool } from "./code/recent-commits";
import { searchCodeTool } from "./code/search-code";
import { coverageMetrics } from "./coverage-metrics";
import type { Tool } from "./define-tool";
import { eventTrend } from "./event-trend";
import { explainGrouping } from "./explain-grouping";
import { getIssueTool } from "./get-issue";
import { investigateIssue } from "./investigate-issue";
import { listClustersTool } from "./list-clusters";
import { listSuggestionsTool } from "./list-suggestions";
import { mergeIssuesTool } from "./merge-issues";
import { rejectSuggestionTool } from "./reject-suggestion";
import { searchIssuesTool } from "./search-issues";
import { searchSimilarErrors } from "./search-similar-errors";
import type { SetName } from "./sets";
import { splitIssueTool } from "./split-issue";
import { suggestFix } from "./suggest-fix";
import { undoCorrectionTool } from "./undo-correction";
import { updateIssueTool } from "./update-issue";

/** Each tool is in one set. */
export const TOOL_SETS: Record<SetName, Tool[]> = {
  issues: [
    searchIssuesTool,
    getIssueTool,
    listClustersTool,
    searchSimilarErrors,
    investigateIssue,
    suggestFix,
    eventTrend,
  ],
  triage: [updateIssueTool],
  logs: [clustersBySeverity, assignmentsForCluster, coverageMetrics, analyzeStackTrace],
  grouping: [
    explainGrouping,
    listSuggestionsTool,
    mergeIssuesTool,
    splitIssueTool,
    rejectSuggestionTool,
    undoCorrectionTool,
  ],
  code: [readFileTool, searchCodeTool, recentCommitsTool, proposePatchTool],
};

export const TOOLS = Object.values(TOOL_SETS).flat();
