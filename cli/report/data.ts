import { stringify } from "csv-stringify/sync";
import type { Assignment, Report, ReportedCluster, ReportedIssue } from "@/lib/triage/report";

export type Pages = AsyncIterable<Assignment[]>;

/** A spreadsheet would run a cell that starts like a formula, so such a cell gets an apostrophe. */
function csv(rows: object[], columns: string[], header = true): string {
  return stringify(rows, {
    columns,
    header,
    escape_formulas: true,
    quoted_match: /[;\t]/,
    cast: { object: (list) => Object.values(list).join(" ") },
  });
}

export function issuesAsCsv(issues: ReportedIssue[]): string {
  const always = [
    "id",
    "severity",
    "count",
    "score",
    "kind",
    "service",
    "title",
    "exemplar",
    "fingerprint",
    "first_seen",
    "last_seen",
  ];
  const optional = ["cluster_id", "change", "baseline_count"].filter((column) => issues[0] && column in issues[0]);
  return csv(issues, [...always, ...optional]);
}

export function clustersAsCsv(clusters: ReportedCluster[]): string {
  return csv(clusters, ["id", "severity", "count", "score", "label", "issue_ids"]);
}

export async function* assignmentsAsCsv(pages: Pages): AsyncGenerator<string> {
  const columns = [
    "source",
    "line",
    "event_id",
    "issue_id",
    "cluster_id",
    "timestamp",
    "level",
    "severity",
    "service",
    "pattern",
    "message",
  ];
  yield csv([], columns);
  for await (const page of pages) {
    yield csv(
      page.map((row) => ({ cluster_id: row.issue_id, ...row })),
      columns,
      false,
    );
  }
}

/** One row to a line, so that any number of assignments can be printed as they come. */
export async function* reportAsJson(
  { coverage, issues, clusters }: Report,
  assignments?: Pages,
): AsyncGenerator<string> {
  yield `{\n  "coverage": ${JSON.stringify(coverage)}`;
  for (const [name, pages] of Object.entries({ issues: [issues], clusters: clusters && [clusters], assignments })) {
    if (!pages) continue;
    let separator = "";
    yield `,\n  "${name}": [`;
    for await (const page of pages) {
      if (page.length === 0) continue;
      yield separator + page.map((row) => `\n    ${JSON.stringify(row)}`).join(",");
      separator = ",";
    }
    yield separator ? "\n  ]" : "]";
  }
  yield "\n}\n";
}
