import type { Frame } from "@/lib/formats/event";
import { placesOf, tellingExceptions } from "@/lib/grouping/exceptions";
import { frameName } from "@/lib/grouping/frames";
import { getError } from "@/lib/queries/get-error";
import { findSimilar } from "@/lib/queries/search-errors";
import { plural, shorten } from "@/lib/text";
import { textArgument } from "./arguments";
import { defineTool, type Row } from "./define-tool";
import { firstCheckFor } from "./first-checks";

const LIKE_ISSUES = 3;
const CALLERS = 5;
const DETAIL_CHARACTERS = 1000;
const COLUMNS = {
  evidence: "string",
  detail: "string",
  error_id: "string",
  issue_id: "integer",
  score: "float",
} as const;

const toMinute = (time: Date) => time.toISOString().slice(0, 16).replace("T", " ");

function describeFrame(frame: Frame): string {
  const position = frame.file ? ` at ${frame.file}${frame.line ? `:${frame.line}` : ""}` : "";
  return `${position && frame.function && !frame.module ? frame.function : frameName(frame)}${position}`;
}

export const suggestFix = defineTool({
  name: "suggest_fix",
  description:
    "Gather the evidence for fixing one error or log record: what was raised or logged, its root cause, the culprit " +
    "frame with its source and callers where there is a stack, how far it has spread, how it was fixed before, and like issues with how they were resolved. " +
    "Get an error_id from another tool first.",
  input: { error_id: textArgument },
  columns: COLUMNS,
  async run(scope, { error_id }) {
    const error = await getError(scope, error_id);
    const { issue, exceptions } = error;
    // A log record's message is the program's own remark, so even a lone exception adds a cause to it.
    const isLog = issue.kind === "log";
    const root = exceptions.slice(isLog ? 0 : 1).at(-1);
    const [culprit, ...callers] = placesOf(tellingExceptions({ exceptions })).slice(0, CALLERS + 1);
    const raised = isLog ? error.message : [error.errorType, error.message].filter(Boolean).join(": ");
    const rootCause =
      root && [root.type, root.message, root.frames[0] && describeFrame(root.frames[0])].filter(Boolean).join(": ");
    const spread = [
      `${plural(issue.count, "event")} from ${toMinute(issue.firstSeen)} to ${toMinute(issue.lastSeen)} UTC`,
      issue.service && `service ${issue.service}`,
      error.release && `this one in release ${error.release}`,
    ];

    const facts = {
      error: raised || issue.title,
      root_cause: rootCause,
      culprit: culprit && describeFrame(culprit),
      source:
        culprit?.source &&
        [...culprit.source.before, `${culprit.source.line}  <-- here`, ...culprit.source.after].join("\n"),
      callers: callers.map(describeFrame).join("\n"),
      spread: spread.filter(Boolean).join("; "),
      earlier_fix:
        issue.fixNote && `${issue.fixNote}${issue.status === "resolved" ? "" : ` (the issue is ${issue.status} now)`}`,
      trace_id: error.traceId,
      // "Pool started, timeout=30s" needs no remedy.
      first_check:
        isLog && error.severity === "info" ? undefined : (firstCheckFor(rootCause ?? "") ?? firstCheckFor(raised)),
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
    for (const like of await findSimilar(scope, error, LIKE_ISSUES)) {
      const detail = `${like.title} (${like.status}, ${plural(like.count, "event")})`;
      rows.push({ evidence: "like_issue", detail, error_id: like.errorId, issue_id: like.issueId, score: like.score });
      if (like.fixNote)
        rows.push({
          evidence: "like_issue_fix",
          detail: shorten(like.fixNote, DETAIL_CHARACTERS),
          issue_id: like.issueId,
        });
    }
    return { rows };
  },
});
