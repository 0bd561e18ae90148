import { allowedProject, type Scope } from "@/lib/auth/scope";
import { ago, HOUR_MS } from "@/lib/clock";
import { db } from "@/lib/db/client";
import { LIMITS } from "@/lib/limits";
import { countWaiting } from "./count-waiting";

export const OTHER_SERVICES = "(other)";

/** What /metrics tells of a project. All of it is in the database, so every process gives the same. */
export async function getMetrics(scope: Scope) {
  const projectId = allowedProject(scope, "read");
  const { slug } = await db().project.findUniqueOrThrow({ where: { id: projectId }, select: { slug: true } });
  // The first services keep their labels for good, so no counter ever moves from one label to another.
  const events = await db().$queryRaw<{ service: string; kind: string; severity: string; count: number }[]>`
    SELECT CASE WHEN service IN (
      SELECT service FROM event_totals WHERE project_id = ${projectId} GROUP BY 1 ORDER BY min(created_at), 1 LIMIT ${LIMITS.metricServices}
    ) THEN service ELSE ${OTHER_SERVICES} END AS service, kind::text, severity::text, sum(count)::float8 AS count
    FROM event_totals WHERE project_id = ${projectId} GROUP BY 1, 2, 3 ORDER BY 1, 2, 3`;
  const open = await db().issue.groupBy({
    by: ["severity", "status"],
    where: { projectId, status: { in: ["open", "regressed"] } },
    _count: true,
  });
  const [{ coverage }] = await db().$queryRaw<[{ coverage: number | null }]>`
    SELECT 1 - sum(h.unparsed)::float8 / sum(h.count) AS coverage FROM issue_hours h JOIN issues i ON i.id = h.issue_id
    WHERE h.project_id = ${projectId} AND h.hour > ${ago(2 * HOUR_MS)} AND i.kind = 'log'`;
  const { toEmbed, toCluster } = await countWaiting(scope);
  const deliver = await db().delivery.count({
    where: { destination: { projectId }, status: { in: ["gathering", "sending"] } },
  });
  return { slug, events, open, coverage, queues: { embed: toEmbed, cluster: toCluster, deliver } };
}
