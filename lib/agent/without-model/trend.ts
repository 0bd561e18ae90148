import { DAY_MS } from "@/lib/clock";
import { SEVERITIES, type Severity } from "@/lib/grouping/severity";
import { formatCount, plural } from "@/lib/text";
import { eventTrend } from "@/lib/tools/event-trend";
import type { FlatTable } from "@/lib/tools/table";
import { lately, type Span } from "../question/span";
import type { Asked, IntentOf } from "../question/types";
import type { Call, Issue } from "./calls";
import { partWords } from "./part";
import { duration, events, inUtc, text, timeAgo, words } from "./phrases";

/** A change is one only if chance would rarely make it, and it is a fifth or more. */
const DEVIATIONS = 2;
const LEAST_CHANGE = 0.2;

const NOUNS = { error: "errors", warn: "warnings", info: "info events" };

const sum = (counts: number[]) => counts.reduce((total, count) => total + count, 0);
const countsOf = (rows: FlatTable["rows"], severities: readonly Severity[]) =>
  rows.map((row) => sum(severities.map((severity) => Number(row[severity]))));

export function directionOf(before: number, now: number): string {
  if (now === 0) return "quiet now";
  if (Math.abs(now - before) <= Math.max(DEVIATIONS * Math.sqrt(now + before), LEAST_CHANGE * before)) return "steady";
  return now > before ? "rising, so getting worse" : "falling, so getting better";
}

/** The direction, the total and the peak, to follow a subject. */
function course(
  rows: FlatTable["rows"],
  counts: number[],
  { spanWords, compares }: Span & Pick<Asked, "compares">,
): string {
  const peak = Math.max(0, ...counts);
  if (peak === 0) return `had no events ${spanWords}.`;
  const stepMs = Date.parse(String(rows[1]?.start)) - Date.parse(String(rows[0]?.start)) || 0;
  const steps = Math.max(1, Math.floor(counts.length / (compares ? 2 : 4)));
  const [before, now] = [sum(counts.slice(-2 * steps, -steps)), sum(counts.slice(-steps))];
  const peakAt = String(rows[counts.indexOf(peak)]?.start);
  const releases = rows.flatMap(({ releases, start }) =>
    releases ? `${text(releases)} about ${timeAgo(String(start))}` : [],
  );
  return words(
    `is **${directionOf(before, now)}**, with **${events(sum(counts))}** ${spanWords} and a peak of **${formatCount(peak)}**`,
    `in the ${duration(stepMs).replace(/^1 /, "")} from ${inUtc(peakAt)}, ${timeAgo(peakAt)}.`,
    `The latest ${duration(steps * stepMs)} had ${formatCount(now)}, against ${formatCount(before)} in as long before.`,
    releases.length > 0 && `Released in that span: ${releases.slice(-3).join(", ")}.`,
  );
}

/** Unless a span is asked for: the last day for what is news, and else the issue's whole life. */
export async function issueTrend(call: Call, issue: Issue, asked: Asked): Promise<string> {
  const days = Math.ceil((Date.now() - Date.parse(issue.first_seen)) / DAY_MS);
  const isNews = days <= 1 || issue.is_spiking;
  const span = asked.since ? asked : lately(isNews ? "24h" : `${days}d`);
  const { rows } = await call(eventTrend, { issue_id: issue.issue_id, since: span.since, until: span.until });
  return course(rows, countsOf(rows, SEVERITIES), span);
}

export async function projectTrend(call: Call, intent: IntentOf<"trend">): Promise<string> {
  const { service, only, floor = "warn" } = intent;
  const span = intent.since ? intent : lately("24h");
  const { rows } = await call(eventTrend, { service, since: span.since, until: span.until });
  const severities = only ? [only] : SEVERITIES.slice(SEVERITIES.indexOf(floor));
  const [errors, warnings, info] = (["error", "warn", "info"] as const).map((severity) =>
    sum(countsOf(rows, [severity])),
  );
  return words(
    `The trend of ${severities
      .map((severity) => NOUNS[severity])
      .toReversed()
      .join(" and ")}`,
    partWords({ ...intent, terms: [], spanWords: undefined }),
    course(rows, countsOf(rows, severities), span),
    `In all there were ${plural(errors ?? 0, "error")}, ${plural(warnings ?? 0, "warning")} and ${formatCount(info ?? 0)} of info.`,
    intent.terms.length > 0 && `I could not take ${text(intent.terms.join(" "))} into account.`,
  );
}
