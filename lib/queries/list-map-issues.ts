import { z } from "zod";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, empty, sql } from "@/lib/db/client";
import { SEVERITIES } from "@/lib/grouping/severity";
import { countsBetween } from "./counts-between";
import { type IssueFilter, passes, scoreOf } from "./rank-issues";

const rowSchema = z.object({
  id: z.number(),
  title: z.string(),
  severity: z.enum(SEVERITIES),
  service: z.string().nullable(),
  clusterId: z.number(),
  clusterLabel: z.string(),
  /** Within the span, as is the score. */
  count: z.number(),
  score: z.number(),
  /** Of all time. */
  wholeCount: z.number(),
  lastSeen: z.string().transform((utc) => new Date(`${utc}Z`)),
});
export type MapIssueRow = z.infer<typeof rowSchema>;

export type MapFilter = Pick<IssueFilter, "severityFloor" | "since"> & { limit: number };

/** Issues that have a vector, by score. `total` counts all that pass the filter, and `waiting` those without one. */
export async function listMapIssues(scope: Scope, { limit, ...filter }: MapFilter) {
  const projectId = allowedProject(scope, "read");
  const within = filter.since && countsBetween(projectId, filter);
  const count = within ? sql`span.count` : sql`i.count`;
  const [result] = await db().$queryRaw<[{ issues: string; total: number; waiting: number }]>`
    WITH matching AS (
      SELECT i.id, ${count} AS count, ${scoreOf(count)} AS score,
        i.id IN (SELECT issue_id FROM fingerprints WHERE project_id = ${projectId} AND embedded) AS embedded
      FROM issues i ${within ? sql`JOIN (${within}) span ON span.issue_id = i.id` : empty}
      WHERE ${passes(projectId, filter)}
    ), page AS (
      SELECT i.id, i.title, i.severity, i.service, i.cluster_id AS "clusterId",
        c.label AS "clusterLabel", best.count, best.score, i.count AS "wholeCount",
        i.last_seen AS "lastSeen"
      FROM (SELECT * FROM matching WHERE embedded ORDER BY score DESC, id LIMIT ${limit}) best
        JOIN issues i ON i.id = best.id JOIN clusters c ON c.id = i.cluster_id
    )
    SELECT array_to_json(ARRAY(SELECT page FROM page ORDER BY score DESC, id))::text AS issues,
      count(*)::int AS total, count(*) FILTER (WHERE NOT embedded)::int AS waiting
    FROM matching`;
  return { ...result, issues: z.array(rowSchema).parse(JSON.parse(result.issues)) };
}
