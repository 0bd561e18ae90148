import { evidenceOf, toMinute } from "@/lib/investigation/evidence";
import { seenBefore } from "@/lib/knowledge/seen-before";
import { getError } from "@/lib/queries/get-error";
import { findLikeIssues } from "@/lib/queries/issue-detail";
import { plural, shorten } from "@/lib/text";
import { textArgument } from "./arguments";
import { defineTool, type Row } from "./define-tool";

const LIKE_ISSUES = 3;
const DETAIL_CHARACTERS = 1000;
const PASSAGE_CHARACTERS = 3000;
const COLUMNS = {
  evidence: "string",
  detail: "string",
  error_id: "string",
  issue_id: "integer",
  document_id: "integer",
  citation: "string",
  score: "float",
} as const;

export const suggestFix = defineTool({
  name: "suggest_fix",
  description:
    "Gather the evidence for fixing one error or log record: what was raised or logged, its root cause, the culprit " +
    "frame with its source and callers where there is a stack, how far it has spread, how it was fixed before, like issues with how they were resolved, and matching runbook passages and memory. " +
    "Get an error_id from another tool first.",
  input: { error_id: textArgument },
  columns: COLUMNS,
  async run(scope, { error_id }) {
    const error = await getError(scope, error_id);
    const { issue } = error;
    const { raised, rootCause, culprit, source, callers, firstCheck } = evidenceOf(error);
    const spread = [
      `${plural(issue.count, "event")} from ${toMinute(issue.firstSeen)} to ${toMinute(issue.lastSeen)} UTC`,
      issue.service && `service ${issue.service}`,
      error.release && `this one in release ${error.release}`,
    ];

    const facts = {
      error: raised,
      root_cause: rootCause,
      culprit,
      source,
      callers: callers.join("\n"),
      spread: spread.filter(Boolean).join("; "),
      earlier_fix:
        issue.fixNote && `${issue.fixNote}${issue.status === "resolved" ? "" : ` (the issue is ${issue.status} now)`}`,
      trace_id: error.traceId,
      first_check: firstCheck,
    };
    const rows: Row<typeof COLUMNS>[] = Object.entries(facts).flatMap(([evidence, detail]) =>
      detail
        ? [
            {
              evidence,
              detail: shorten(detail, DETAIL_CHARACTERS),
              ...(evidence === "error" && { error_id, issue_id: issue.id }),
            },
          ]
        : [],
    );
    const likeIssues = await findLikeIssues(scope, issue.id, error.fingerprintId);
    for (const like of likeIssues.slice(0, LIKE_ISSUES)) {
      const detail = `${like.title} (${like.status}, ${plural(like.count, "event")})`;
      rows.push({ evidence: "like_issue", detail, error_id: like.errorId, issue_id: like.issueId, score: like.score });
    }
    const isLead = error.fingerprintId === issue.leadFingerprintId;
    const { fixes, passages, entries } = await seenBefore(scope, { ...issue, like: isLead ? likeIssues : undefined });
    for (const { fixNote, issueId, score } of fixes)
      rows.push({ evidence: "like_issue_fix", detail: shorten(fixNote, DETAIL_CHARACTERS), issue_id: issueId, score });
    for (const { text, documentId, citation, score } of passages)
      rows.push({
        evidence: "runbook_passage",
        detail: shorten(text, PASSAGE_CHARACTERS),
        document_id: documentId,
        citation,
        score,
      });
    for (const { content, key, score } of entries)
      rows.push({ evidence: "memory", detail: shorten(content, DETAIL_CHARACTERS), citation: key, score });
    return { rows };
  },
});
