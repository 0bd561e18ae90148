import { formatCount } from "@/lib/text";
import type { Report, ReportedCluster, ReportedIssue } from "@/lib/triage/report";
import { type Column, fitColumns, fitsWhole } from "./columns";
import { changeText, coverageText, failuresFirst, issuesText, sparkline, timeFormatFor } from "./wording";

const TOP = 10;
const INDENT = "  ";

/** The place goes first, since two bugs may differ in nothing else and the end of a line is what gets cut. */
function exemplarText({ exemplar, location }: ReportedIssue): string {
  const showsRoute = location?.startsWith("/") && exemplar.includes(" /");
  return location && !showsRoute ? `[${location}] ${exemplar}` : exemplar;
}

function clusterLines(clusters: ReportedCluster[], width: number): string[] {
  const cellsOf = (cell: (cluster: ReportedCluster) => string) => clusters.map(cell);
  return fitColumns(
    [
      { heading: "SEVERITY", cells: cellsOf(({ severity }) => severity) },
      { heading: "COUNT", cells: cellsOf(({ count }) => formatCount(count)), right: true },
      {
        heading: "ISSUES",
        cells: cellsOf(({ issue_ids }) => formatCount(issue_ids.length)),
        right: true,
        dropOrder: 2,
      },
      { heading: "CLUSTER", cells: cellsOf(({ id }) => String(id)), right: true, dropOrder: 1 },
      { heading: "LABEL", cells: cellsOf(({ label }) => label), least: 20 },
    ],
    width,
  );
}

/** In a narrow terminal one column goes below the others, so that none has to be left out. */
function withLineOfItsOwn(columns: Column[], own: Column, width: number): string[] {
  const below = fitColumns([own], width - INDENT.length);
  const above = fitColumns(
    columns.filter((column) => column !== own),
    width,
  );
  return above.flatMap((line, row) => (row === 0 ? [line] : [line, INDENT + (below[row] ?? "")]));
}

export function reportAsTable(
  report: Report,
  { top = TOP, timezone }: { top?: number; timezone?: string },
  width: number,
): string[] {
  const issues = failuresFirst(report.issues, top);
  if (issues.length === 0) return [coverageText(report)];
  const { brief, span } = timeFormatFor(report.issues, timezone);
  const cellsOf = (cell: (issue: ReportedIssue) => string) => issues.map(cell);
  const exemplar = { heading: "EXEMPLAR", cells: cellsOf(exemplarText), least: 34 };
  const columns = [
    { heading: "SEVERITY", cells: cellsOf(({ severity }) => severity) },
    { heading: "COUNT", cells: cellsOf(({ count }) => formatCount(count)), right: true },
    { heading: "CHANGE", cells: cellsOf(changeText) },
    { heading: "TREND", cells: cellsOf(({ trend }) => sparkline(trend)), dropOrder: 1 },
    { heading: "CLUSTER", cells: cellsOf(({ cluster_id }) => String(cluster_id ?? "")), right: true, dropOrder: 4 },
    { heading: "SERVICE", cells: cellsOf(({ service }) => service ?? ""), least: 12, dropOrder: 5 },
    exemplar,
    { heading: "FIRST", cells: cellsOf(({ first_seen }) => brief(first_seen)), dropOrder: 2 },
    { heading: "LAST", cells: cellsOf(({ last_seen }) => brief(last_seen)), dropOrder: 3 },
  ];
  const lines = fitsWhole(columns, width) ? fitColumns(columns, width) : withLineOfItsOwn(columns, exemplar, width);
  const clusters = report.clusters ? [...clusterLines(failuresFirst(report.clusters, top), width), ""] : [];
  return [...lines, "", ...clusters, issuesText(report, issues.length), coverageText(report), ...(span ? [span] : [])];
}
