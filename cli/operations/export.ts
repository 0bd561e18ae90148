import { z } from "zod";
import { printFingerprint } from "@/lib/grouping/fingerprint";
import { SEVERITIES } from "@/lib/grouping/severity";
import { countCoverage } from "@/lib/queries/count-coverage";
import { pageAssignments } from "@/lib/queries/page-assignments";
import { rankIssues } from "@/lib/queries/rank-issues";
import { clustersOf, type Report, type ReportedIssue } from "@/lib/triage/report";
import { chooseProject } from "./choose-project";
import { defineOperation } from "./operation";

const selection = {
  project: z.string().optional(),
  severityFloor: z.enum(SEVERITIES).optional(),
  service: z.string().optional(),
  since: z.coerce.date().optional(),
  until: z.coerce.date().optional(),
};

export const exportReport = defineOperation(selection, async ({ project, ...filter }, context) => {
  const { scope, slug } = await chooseProject(project, context);
  const ranked = (await rankIssues(scope, filter)).issues;
  const issues = ranked.map(
    ({ id, title, severity, count, score, parts, kind, service, exemplar, trend, ...rest }): ReportedIssue => ({
      id,
      title,
      severity,
      count,
      score,
      fingerprint: printFingerprint(parts),
      kind,
      service,
      location: parts.location || null,
      exemplar,
      first_seen: rest.firstSeen.toISOString(),
      last_seen: rest.lastSeen.toISOString(),
      trend,
      cluster_id: rest.clusterId,
    }),
  );

  const errors = issues.reduce((sum, { kind, count }) => sum + (kind === "error" ? count : 0), 0);
  const coverage = (await countCoverage(scope, filter)).reduce(
    (sum, { records, parsed }) => ({
      records: sum.records + records,
      parsed: sum.parsed + parsed,
      rejected: sum.rejected + records - parsed,
    }),
    { records: errors, parsed: errors, rejected: 0 },
  );
  const labels = new Map(ranked.map(({ clusterId, clusterLabel }) => [clusterId, clusterLabel]));
  const report: Report = { coverage, issues, clusters: clustersOf(issues, labels) };
  return { project: slug, report };
});

export const exportAssignments = defineOperation(
  { ...selection, after: z.object({ timestamp: z.iso.datetime(), id: z.string().regex(/^\d+$/) }).optional() },
  async ({ project, after, ...filter }, context) =>
    pageAssignments((await chooseProject(project, context)).scope, filter, after),
);
