import { LEAST_RELATED, searchErrors } from "@/lib/queries/search-errors";
import { textArgument } from "./arguments";
import { cappedLimit, defineTool } from "./define-tool";

export const searchSimilarErrors = defineTool({
  name: "search_similar_errors",
  description:
    "Find the issues closest in meaning to a description, a message or a pasted stack trace. Each row is one " +
    "issue, through its newest error or log record; a log record has an error_type only if it holds a stack. " +
    `The closest are always returned: a score under ${LEAST_RELATED} means unrelated.`,
  input: {
    query_text: textArgument.describe('Such as "payment refused"'),
    top_k: cappedLimit(5, 50),
    limit: cappedLimit(5, 50).unwrap().optional().describe("The same as top_k, which it overrides"),
  },
  columns: {
    error_id: "string",
    issue_id: "integer",
    cluster_id: "integer",
    score: "float",
    error_type: "string",
    error_message: "string",
    severity: "string",
    service: "string",
    count: "integer",
    last_seen: "timestamp",
    status: "string",
    fix_note: "string",
  },
  async run(scope, { query_text, top_k, limit = top_k }) {
    const { by, matches } = await searchErrors(scope, query_text, limit);
    return {
      note: by === "keyword" ? "Matched by keyword, because search by meaning is not available yet." : undefined,
      rows: matches.map((match) => ({
        error_id: match.errorId,
        issue_id: match.issueId,
        cluster_id: match.clusterId,
        score: match.score,
        error_type: match.errorType,
        error_message: match.message,
        severity: match.severity,
        service: match.service,
        count: match.count,
        last_seen: match.timestamp,
        status: match.status,
        fix_note: match.fixNote,
      })),
    };
  },
});
