import type { Severity } from "@/lib/grouping/severity";
import type { Span } from "./histogram";
import type { ReportedIssue } from "./report";

const SHORTEST_SPAN_MS = 60_000;
const LEAST_GROWTH = 1.5;

/** How many times as long as the baseline the input is. Where either has no times to speak of, they count as equal. */
export function lengthRatio(input: Span, baseline: Span): number {
  const [ours, theirs] = [input.last - input.first, baseline.last - baseline.first];
  return Math.min(ours, theirs) >= SHORTEST_SPAN_MS ? ours / theirs : 1;
}

type Counted = { count: number; severity: Severity };

/** An issue that has become an error is new as one. Growth must exceed what chance gives: three deviations, and two. */
export function changeOf(now: Counted, before: Counted, ratio: number): ReportedIssue["change"] {
  if (before.count === 0 || (now.severity === "error" && before.severity !== "error")) return "new";
  const expected = before.count * ratio;
  return now.count >= Math.max(expected * LEAST_GROWTH, expected + 3 * Math.sqrt(expected) + 2) ? "grown" : undefined;
}
