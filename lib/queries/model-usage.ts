import { allowedProject, type Scope } from "@/lib/auth/scope";
import { DAY_MS } from "@/lib/clock";
import { db, type Sql, sql } from "@/lib/db/client";
import { budgetLimits, readBudgets } from "@/lib/models/budget";
import { runtime } from "@/lib/runtime/current";

const LATEST_CALLS = 25;

export interface UsageRow {
  name: string;
  /** A call that was retried counts once. */
  calls: number;
  failed: number;
  cached: number;
  retries: number;
  inputTokens: number;
  cacheReadTokens: number;
  outputTokens: number;
  /** Of the requests whose price is known. */
  cost: number;
  unpriced: number;
  /** Of the calls that succeeded: the median, and the 90th and 99th percentiles. */
  latencyMs: number[] | null;
}

const count = (which: Sql) => sql`count(*) FILTER (WHERE ${which})::int`;
const total = (column: Sql) => sql`coalesce(sum(${column}), 0)::float8`;

/** What the project's organization has asked of models on the last days, in UTC. Its budgets cover all its projects. */
export async function getModelUsage(scope: Scope, days: number) {
  const projectId = allowedProject(scope, "read");
  const ceilings = runtime().gateway.models.budgets;
  const limits = await budgetLimits(db(), projectId, ceilings);
  const { organizationId } = limits;
  const since = new Date((Math.floor(Date.now() / DAY_MS) - days + 1) * DAY_MS);
  const by = (name: Sql) => db().$queryRaw<UsageRow[]>`
    SELECT ${name} AS name, ${count(sql`outcome <> 'retried'`)} AS calls, ${count(sql`outcome = 'retried'`)} AS retries,
      ${count(sql`outcome IN ('failed', 'too_large', 'over_budget')`)} AS failed, ${count(sql`outcome = 'cached'`)} AS cached,
      ${total(sql`input_tokens + cache_read_tokens + cache_write_tokens`)} AS "inputTokens", ${total(sql`cache_read_tokens`)} AS "cacheReadTokens",
      ${total(sql`output_tokens`)} AS "outputTokens", ${total(sql`cost`)} AS cost, ${count(sql`cost IS NULL`)} AS unpriced,
      percentile_disc(ARRAY[0.5, 0.9, 0.99]) WITHIN GROUP (ORDER BY latency_ms) FILTER (WHERE outcome = 'ok') AS "latencyMs"
    FROM model_calls WHERE organization_id = ${organizationId} AND started_at >= ${since} AND outcome <> 'running'
    GROUP BY 1 ORDER BY cost DESC, calls DESC, 1`;
  return {
    since,
    ceilings,
    own: await db().organization.findUniqueOrThrow({ where: { id: organizationId } }),
    budgets: await readBudgets(db(), limits),
    all: (await by(sql`'All'::text`))[0],
    byDay: (await by(sql`to_char(started_at, 'YYYY-MM-DD')`)).sort((a, b) => b.name.localeCompare(a.name)),
    byModel: await by(sql`model || ' (' || alias || ')'`),
    byPurpose: await by(sql`purpose`),
    latest: await db().modelCall.findMany({
      where: { organizationId },
      orderBy: [{ startedAt: "desc" }, { id: "desc" }],
      take: LATEST_CALLS,
    }),
  };
}
export type ModelUsage = Awaited<ReturnType<typeof getModelUsage>>;
