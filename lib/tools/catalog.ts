import { analyzeStackTrace } from "./analyze-stack-trace";
import { assignmentsForCluster } from "./assignments-for-cluster";
import { addFindingTool } from "./board/add-finding";
import { claimNextTaskTool } from "./board/claim-next-task";
import { createTaskTool } from "./board/create-task";
import { editTaskTool } from "./board/edit-task";
import { listFindingsTool } from "./board/list-findings";
import { listTasksTool } from "./board/list-tasks";
import { readMessagesTool } from "./board/read-messages";
import { sendMessageTool } from "./board/send-message";
import { updateTaskStatusTool } from "./board/update-task-status";
import { clustersBySeverity } from "./clusters-by-severity";
import { proposePatchTool } from "./code/propose-patch";
import { readFileTool } from "./code/read-file";
import { recentCommitsTool } from "./code/recent-commits";
import { searchCodeTool } from "./code/search-code";
import { appendConversationTool } from "./conversations/append-conversation";
import { forgetConversationTool } from "./conversations/forget-conversation";
import { listConversationsTool } from "./conversations/list-conversations";
import { readConversationTool } from "./conversations/read-conversation";
import { searchConversationsTool } from "./conversations/search-conversations";
import { shareConversationTool } from "./conversations/share-conversation";
import { coverageMetrics } from "./coverage-metrics";
import type { Tool } from "./define-tool";
import { eventTrend } from "./event-trend";
import { explainGrouping } from "./explain-grouping";
import { cancelQueryRunTool } from "./explore/cancel-query-run";
import { describeFunctionsTool } from "./explore/describe-functions";
import { describeTablesTool } from "./explore/describe-tables";
import { dropTableTool } from "./explore/drop-table";
import { explainTool } from "./explore/explain";
import { getQueryRunTool } from "./explore/get-query-run";
import { loadTableTool } from "./explore/load-table";
import { profileTableTool } from "./explore/profile-table";
import { removeToolTool } from "./explore/remove-tool";
import { runQueryTool } from "./explore/run-query";
import { runSqlTool } from "./explore/run-sql";
import { saveTableTool } from "./explore/save-table";
import { saveToolTool } from "./explore/save-tool";
import { saveViewTool } from "./explore/save-view";
import { startQueryTool } from "./explore/start-query";
import { getIssueTool } from "./get-issue";
import { investigateIssue } from "./investigate-issue";
import { addDocumentTool } from "./knowledge/add-document";
import { listDocumentsTool } from "./knowledge/list-documents";
import { readDocumentTool } from "./knowledge/read-document";
import { removeDocumentTool } from "./knowledge/remove-document";
import { searchKnowledgeTool } from "./knowledge/search-knowledge";
import { listClustersTool } from "./list-clusters";
import { listSuggestionsTool } from "./list-suggestions";
import { compareMemoryTool } from "./memory/compare-memory";
import { forgetTool } from "./memory/forget";
import { memoryHistoryTool } from "./memory/memory-history";
import { recallTool } from "./memory/recall";
import { rememberTool } from "./memory/remember";
import { rollbackMemoryTool } from "./memory/rollback-memory";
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
  knowledge: [searchKnowledgeTool, readDocumentTool, listDocumentsTool, addDocumentTool, removeDocumentTool],
  memory: [recallTool, rememberTool, memoryHistoryTool, compareMemoryTool, rollbackMemoryTool, forgetTool],
  conversations: [
    searchConversationsTool,
    listConversationsTool,
    readConversationTool,
    appendConversationTool,
    shareConversationTool,
    forgetConversationTool,
  ],
  board: [
    listTasksTool,
    createTaskTool,
    claimNextTaskTool,
    updateTaskStatusTool,
    editTaskTool,
    listFindingsTool,
    addFindingTool,
    readMessagesTool,
    sendMessageTool,
  ],
  explore: [
    describeTablesTool,
    describeFunctionsTool,
    profileTableTool,
    runSqlTool,
    runQueryTool,
    explainTool,
    startQueryTool,
    getQueryRunTool,
    cancelQueryRunTool,
  ],
  tables: [
    loadTableTool,
    saveTableTool,
    saveViewTool,
    dropTableTool,
    saveToolTool((name) => TOOLS.some((tool) => tool.name === name)),
    removeToolTool,
  ],
  // Each project has its own: see `allowedSets`.
  saved: [],
};

export const TOOLS: Tool[] = Object.values(TOOL_SETS).flat();
