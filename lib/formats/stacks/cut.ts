import { LIMITS } from "@/lib/limits";
import { formatCount } from "@/lib/text";
import type { Exception, Report } from "../event";
import { bothEnds } from "../lists";
import { printStack } from "./print";

/** Cuts the middle: Java has what matters at the top and bottom of a stack, and Python at the bottom. */
function cutText(text: string): string {
  const marker = (count: number) => `\n[truncated: ${formatCount(count)} characters cut]\n`;
  const half = Math.floor((LIMITS.stackCharacters - marker(text.length).length) / 2);
  return (text.slice(0, half) + marker(text.length - 2 * half) + text.slice(-half)).toWellFormed();
}

function hasTooMany(exceptions: Exception[]): boolean {
  return (
    exceptions.length > LIMITS.exceptionsPerEvent ||
    exceptions.some(
      ({ frames, suppressed = [] }) => frames.length > LIMITS.framesPerException || hasTooMany(suppressed),
    )
  );
}

function cutExceptions(exceptions: Exception[]): Exception[] {
  return bothEnds(exceptions, LIMITS.exceptionsPerEvent).map((exception) => ({
    ...exception,
    frames: exception.frames.slice(0, LIMITS.framesPerException),
    ...(exception.suppressed && { suppressed: cutExceptions(exception.suppressed) }),
  }));
}

/** Brings an oversized stack within the limits and marks it. The event's original stays whole. */
export function cutStack(report: Report): Report {
  const tooMany = hasTooMany(report.exceptions);
  const printed = printStack(report);
  // A reader has already dropped frames that came as a list, so their text must say so.
  const text = tooMany && report.stackText === undefined ? `${printed}\n[truncated: further frames cut]` : printed;
  const tooLong = text.length > LIMITS.stackCharacters;
  if (!tooMany && !tooLong) return report;
  return {
    ...report,
    stackCut: true,
    stackText: tooLong ? cutText(text) : text,
    exceptions: cutExceptions(report.exceptions),
  };
}
