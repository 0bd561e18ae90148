import { markdownText } from "@/lib/markdown";
import { markdownTable } from "@/lib/tools/table";
import { formatCount } from "@/lib/text";
import type { Report } from "@/lib/triage/report";
import { changeText, coverageText, failuresFirst, issuesText, sparkline, timeFormatFor } from "./wording";

const TOP = 50;

export function reportAsMarkdown(report: Report, { top = TOP, timezone }: { top?: number; timezone?: string }): string {
  const issues = failuresFirst(report.issues, top);
  const { brief, span } = timeFormatFor(report.issues, timezone);
  const summary = [coverageText(report), span, issues.length > 0 && issuesText(report, issues.length)];
  const issueRows = issues.map((issue) => ({
    Issue: issue.id,
    Severity: issue.severity,
    Count: formatCount(issue.count),
    ...(issue.change && { Change: changeText(issue) }),
    Trend: sparkline(issue.trend),
    Fingerprint: issue.fingerprint,
    Exemplar: issue.exemplar,
    "First seen": brief(issue.first_seen),
    "Last seen": brief(issue.last_seen),
  }));
  const clusterRows = failuresFirst(report.clusters ?? [], top).map(({ id, severity, count, label, issue_ids }) => ({
    Cluster: id,
    Severity: severity,
    Count: formatCount(count),
    Label: label,
    Issues: issue_ids.join(", "),
  }));
  const section = (heading: string, rows: Record<string, string | number>[]) =>
    rows[0] ? [`## ${heading}`, markdownTable(Object.keys(rows[0]), rows)] : [];
  return `${["# Triage report", markdownText(summary.filter(Boolean).join(" ")), ...section("Issues", issueRows), ...section("Clusters", clusterRows)].join("\n\n")}\n`;
}
