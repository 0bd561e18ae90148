import { SENTRYLENS } from "@/lib/auth/audit";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { lineSchema } from "@/lib/passages/prose";

/** The name that a program gives itself. */
export const agentSchema = lineSchema.refine(
  (name) => name.toLowerCase() !== SENTRYLENS.toLowerCase(),
  "is the built-in agent's name. Choose another.",
);

export interface AgentOutput {
  agent: string;
  holding: number;
  completed: number;
  failed: number;
  /** Leases that ran out. */
  lapsed: number;
  /** From its claim to its completion. */
  medianSeconds: number | null;
  findings: number;
  verified: number;
  lastActive: Date;
}

/** What each agent has done since a time, the most productive first, and how long tasks took from creation to completion. */
export async function sumOutput(scope: Scope, since: Date) {
  const projectId = allowedProject(scope, "read");
  const agents = await db().$queryRaw<AgentOutput[]>`
    SELECT agent, coalesce(holding, 0) AS holding, coalesce(completed, 0) AS completed, coalesce(failed, 0) AS failed, coalesce(lapsed, 0) AS lapsed,
      median AS "medianSeconds", coalesce(findings, 0) AS findings, coalesce(verified, 0) AS verified, greatest(c.at, f.at) AS "lastActive"
    FROM (
      SELECT c.agent, count(*) FILTER (WHERE outcome IS NULL)::int AS holding, count(*) FILTER (WHERE outcome = 'completed')::int AS completed,
        count(*) FILTER (WHERE outcome = 'failed')::int AS failed, count(*) FILTER (WHERE outcome = 'lapsed')::int AS lapsed,
        percentile_cont(0.5) WITHIN GROUP (ORDER BY extract(epoch FROM ended_at - claimed_at)) FILTER (WHERE outcome = 'completed') AS median,
        max(CASE WHEN outcome IN ('lapsed', 'cancelled') THEN claimed_at ELSE coalesce(ended_at, claimed_at) END) AS at
      FROM claims c JOIN tasks t ON t.id = c.task_id WHERE t.project_id = ${projectId} AND (ended_at IS NULL OR ended_at >= ${since}) GROUP BY 1
    ) c FULL JOIN (
      SELECT agent, count(*)::int AS findings, count(verified_by)::int AS verified, max(created_at) AS at
      FROM findings WHERE project_id = ${projectId} AND created_at >= ${since} GROUP BY 1
    ) f USING (agent) ORDER BY completed DESC, findings DESC, agent`;
  const [whole] = await db().$queryRaw<
    [{ completed: number; medianSeconds: number | null; slowSeconds: number | null }]
  >`
    SELECT count(*)::int AS completed, percentile_cont(0.5) WITHIN GROUP (ORDER BY seconds) AS "medianSeconds",
      percentile_cont(0.9) WITHIN GROUP (ORDER BY seconds) AS "slowSeconds"
    FROM tasks, extract(epoch FROM finished_at - created_at) AS seconds
    WHERE project_id = ${projectId} AND status = 'completed' AND finished_at >= ${since}`;
  return { agents, ...whole };
}
