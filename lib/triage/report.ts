import type { EventKind, Level } from "@/lib/formats/event";
import type { Severity } from "@/lib/grouping/severity";

// What `triage` finds in files and `export` in stored data, as both print it.

export const TREND_BARS = 12;

export interface Coverage {
  records: number;
  parsed: number;
  /** Kept as raw records. */
  rejected: number;
}

export interface ReportedIssue {
  id: number;
  title: string;
  severity: Severity;
  count: number;
  score: number;
  fingerprint: string;
  kind: EventKind;
  service: string | null;
  /** Where its stack points, as "file#function". */
  location: string | null;
  /** One of its messages, as it was written. */
  exemplar: string;
  first_seen: string | null;
  last_seen: string | null;
  /** Counts in equal steps from the report's first event to its last. Empty where there are no times. */
  trend: number[];
  cluster_id?: number;
  change?: "new" | "grown";
  baseline_count?: number;
}

export interface ReportedCluster {
  id: number;
  label: string;
  severity: Severity;
  count: number;
  score: number;
  issue_ids: number[];
}

export interface Assignment {
  source: string | null;
  line: number | null;
  event_id: string;
  issue_id: number;
  cluster_id?: number;
  pattern: string;
  timestamp: string | null;
  level: Level | null;
  severity: Severity;
  service: string | null;
  message: string;
}

export interface Report {
  coverage: Coverage;
  /** By score. */
  issues: ReportedIssue[];
  clusters?: ReportedCluster[];
}

export const byScore = (a: { score: number; id: number }, b: { score: number; id: number }) =>
  b.score - a.score || a.id - b.id;

/** The clusters that the issues name. An issue that names none is a cluster by itself. */
export function clustersOf(issues: ReportedIssue[], labels = new Map<number, string>()): ReportedCluster[] {
  const sumOf = (members: ReportedIssue[], field: "count" | "score") =>
    members.reduce((sum, issue) => sum + issue[field], 0);
  return [...Map.groupBy(issues, ({ id, cluster_id }) => cluster_id ?? id)]
    .map(([id, members]) => ({
      id,
      label: labels.get(id) ?? members[0]?.title ?? "",
      severity: members[0]?.severity ?? "info",
      count: sumOf(members, "count"),
      score: sumOf(members, "score"),
      issue_ids: members.map((issue) => issue.id),
    }))
    .sort(byScore);
}
