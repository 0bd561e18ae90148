import { z } from "zod";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, empty, sql } from "@/lib/db/client";
import { SEVERITIES, type Severity, SEVERITY_WEIGHT } from "@/lib/grouping/severity";
import { countsBetween } from "./counts-between";

const ORDERS = {
  size: sql`size DESC`,
  score: sql`score DESC`,
  /** For a reader, whom the chatter of a busy log must not keep from the failures. */
  failuresFirst: sql`severity = 'info', size DESC`,
};

export interface ClusterFilter {
  clusterId?: number;
  severityFloor?: Severity;
  /** This one alone. */
  severity?: Severity;
  service?: string;
  since?: Date;
  until?: Date;
  /** Leaves out clusters that hold a single event. */
  withoutNoise?: boolean;
  order: keyof typeof ORDERS;
  limit?: number;
}

const clusterRowSchema = z.object({
  clusterId: z.number(),
  label: z.string(),
  /** Whether a person chose the label. */
  named: z.boolean(),
  /** Written by a language model. */
  summary: z.string().nullable(),
  severity: z.enum(SEVERITIES),
  exemplarIssueId: z.number(),
  /** Events. */
  size: z.number(),
  score: z.number(),
  issues: z.number(),
  /** Those that are neither resolved nor ignored. */
  openIssues: z.number(),
  ignoredIssues: z.number(),
  services: z.array(z.string()),
  lastSeen: z.string().transform((utc) => new Date(`${utc}Z`)),
});
export type ClusterRow = z.infer<typeof clusterRowSchema>;

/** `total` counts the clusters that match and `noise` those of a single event, listed or not. */
export async function listClusters(
  scope: Scope,
  filter: ClusterFilter,
): Promise<{ clusters: ClusterRow[]; total: number; noise: number }> {
  const projectId = allowedProject(scope, "read");
  const {
    clusterId,
    severity,
    severityFloor = "info",
    service,
    since,
    until,
    withoutNoise,
    order,
    limit = null,
  } = filter;
  const span = (since ?? until) && countsBetween(projectId, { since, until });
  const { error, warn, info } = SEVERITY_WEIGHT;
  const listed = withoutNoise ? sql`size > 1` : sql`true`;
  const members = sql`issues i ${span ? sql`JOIN span ON span.issue_id = i.id` : empty}
    WHERE i.project_id = ${projectId} ${service === undefined ? empty : sql`AND lower(i.service) = lower(${service})`}`;

  // One statement, so that the sizes and the noise add up even while events arrive. One JSON value, because
  // reading it is several times faster than reading hundreds of rows from the embedded database.
  const [result] = await db().$queryRaw<[{ clusters: string; total: number; noise: number }]>`
    WITH ${span ? sql`span AS MATERIALIZED (${span}),` : empty} matching AS (
      SELECT c.id, c.severity, s.size, s.size * CASE c.severity WHEN 'error' THEN ${error}::int WHEN 'warn' THEN ${warn}::int ELSE ${info}::int END AS score
      FROM (
        SELECT i.cluster_id, sum(${span ? sql`span.count::int` : sql`i.count`}) AS size FROM ${members}
          ${clusterId === undefined ? empty : sql`AND i.cluster_id = ${clusterId}`} GROUP BY 1
      ) s JOIN clusters c ON c.id = s.cluster_id
      WHERE c.project_id = ${projectId} AND c.severity >= ${severityFloor}::severity
        ${severity === undefined ? empty : sql`AND c.severity = ${severity}::severity`}
    ), page AS (
      SELECT * FROM matching WHERE ${listed} ORDER BY ${ORDERS[order]}, id LIMIT ${limit}
    ), described AS (
      SELECT i.cluster_id AS id, count(*) AS issues, max(i.last_seen) AS "lastSeen",
        count(*) FILTER (WHERE i.status IN ('open', 'regressed')) AS "openIssues", count(*) FILTER (WHERE i.status = 'ignored') AS "ignoredIssues",
        coalesce(array_agg(DISTINCT i.service ORDER BY i.service) FILTER (WHERE i.service IS NOT NULL), '{}') AS services
      FROM ${members} AND i.cluster_id = ANY(ARRAY(SELECT id FROM page)) GROUP BY 1
    )
    SELECT array_to_json(ARRAY(
      SELECT shown FROM (
        SELECT id AS "clusterId", c.label, c.name IS NOT NULL AS named, nullif(c.summary, '') AS summary, c.exemplar_issue_id AS "exemplarIssueId", cluster.*
        FROM (SELECT * FROM page JOIN described USING (id)) cluster JOIN clusters c USING (id)
      ) shown ORDER BY ${ORDERS[order]}, id
    ))::text AS clusters, count(*) FILTER (WHERE ${listed})::int AS total, count(*) FILTER (WHERE size = 1)::int AS noise
    FROM matching`;
  return { ...result, clusters: z.array(clusterRowSchema).parse(JSON.parse(result.clusters)) };
}
