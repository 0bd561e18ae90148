import { formatCount, percent, plural } from "@/lib/text";
import type { Report, ReportedIssue } from "@/lib/triage/report";

const BARS = "▁▂▃▄▅▆▇█";

export function sparkline(counts: number[]): string {
  const most = Math.max(...counts);
  return counts.map((count) => (count === 0 ? "·" : BARS.charAt(Math.ceil((count / most) * BARS.length) - 1))).join("");
}

/** For a reader. By score alone, the chatter of a busy log would push every failure off the screen. */
export function failuresFirst<Row extends { severity: string }>(rows: Row[], top: number): Row[] {
  return rows.toSorted((a, b) => Number(a.severity === "info") - Number(b.severity === "info")).slice(0, top);
}

export function changeText({ change, baseline_count }: ReportedIssue): string {
  return change === "grown" ? `was ${formatCount(baseline_count ?? 0)}` : (change ?? "");
}

export function coverageText({ coverage: { records, parsed, rejected } }: Report): string {
  if (records === 0) return "No records.";
  const raw = rejected > 0 ? ` (${formatCount(rejected)} not understood, and grouped as raw text)` : "";
  return `${plural(records, "record")}, coverage ${percent(parsed / records)}${raw}.`;
}

export function issuesText({ issues }: Report, shown: number): string {
  const counts = [...Map.groupBy(issues, ({ severity }) => severity)]
    .sort(([a], [b]) => "ewi".indexOf(a.charAt(0)) - "ewi".indexOf(b.charAt(0)))
    .map(([severity, { length }]) => `${formatCount(length)} ${severity}`);
  const all = `${plural(issues.length, "issue")} (${counts.join(", ")})`;
  return shown < issues.length ? `The top ${shown} of ${all}; --top shows more.` : `${all}.`;
}

/** Shows times as briefly as the report allows: the day only where there are several, the year likewise. */
export function timeFormatFor(issues: ReportedIssue[], zone = "UTC") {
  const format =
    zone === "UTC"
      ? undefined
      : new Intl.DateTimeFormat("sv", {
          dateStyle: "short",
          timeStyle: "medium",
          timeZone: zone === "local" ? undefined : zone,
        });
  const whole = (iso: string) => format?.format(new Date(iso)) ?? iso.slice(0, 19).replace("T", " ");
  const times = issues
    .flatMap(({ first_seen, last_seen }) => (first_seen && last_seen ? [first_seen, last_seen] : []))
    .sort();
  const [first = "", last = ""] = [times[0], times.at(-1)].map((time) => time && whole(time));
  const shared = (length: number) => first.slice(0, length) === last.slice(0, length);
  const [from, to] = shared(10) ? [11, 19] : shared(4) ? [5, 16] : [0, 10];
  return {
    brief: (iso: string | null) => (iso ? whole(iso).slice(from, to) : ""),
    span: first && `From ${first} to ${shared(10) ? last.slice(11) : last} ${zone === "local" ? "local time" : zone}.`,
  };
}
