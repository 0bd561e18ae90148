import type { Frame } from "@/lib/formats/event";
import { placesOf, tellingExceptions } from "@/lib/grouping/exceptions";
import { frameName } from "@/lib/grouping/frames";
import type { ErrorDetail } from "@/lib/queries/get-error";
import { firstCheckFor } from "./first-checks";

const CALLERS = 5;

export const toMinute = (time: Date) => time.toISOString().slice(0, 16).replace("T", " ");

function describeFrame(frame: Frame): string {
  const position = frame.file ? ` at ${frame.file}${frame.line ? `:${frame.line}` : ""}` : "";
  return `${position && frame.function && !frame.module ? frame.function : frameName(frame)}${position}`;
}

/** What one event says of its own cause, in words. */
export function evidenceOf(error: ErrorDetail) {
  const { issue, exceptions } = error;
  // A log record's message is the program's own remark, so even a lone exception adds a cause to it.
  const isLog = issue.kind === "log";
  const root = exceptions.slice(isLog ? 0 : 1).at(-1);
  const [culprit, ...callers] = placesOf(tellingExceptions({ exceptions })).slice(0, CALLERS + 1);
  const raised = isLog ? error.message : [error.errorType, error.message].filter(Boolean).join(": ");
  const rootCause =
    root && [root.type, root.message, root.frames[0] && describeFrame(root.frames[0])].filter(Boolean).join(": ");
  return {
    raised: raised || issue.title,
    rootCause,
    culprit: culprit && describeFrame(culprit),
    source:
      culprit?.source &&
      [...culprit.source.before, `${culprit.source.line}  <-- here`, ...culprit.source.after].join("\n"),
    callers: callers.map(describeFrame),
    // "Pool started, timeout=30s" needs no remedy.
    firstCheck:
      isLog && error.severity === "info" ? undefined : (firstCheckFor(rootCause ?? "") ?? firstCheckFor(raised)),
  };
}
