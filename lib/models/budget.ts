import { sql, type Transaction } from "@/lib/db/client";
import { dollars } from "@/lib/text";
import { LEAST_CHAT_TOKENS, outputRoom } from "./alias";
import type { Models } from "./resolve";
import { mostCostOf, NO_TOKENS } from "./tokens";

/** The database's clock, which every process shares. */
export const NOW = sql`(clock_timestamp() AT TIME ZONE 'utc')`;

export const WARNING_SHARE = 0.8;

export interface Budget {
  period: "daily" | "monthly";
  /** Null where there is none. */
  limit: number | null;
  spent: number;
  /** How many requests are not in that, since their price is unknown. */
  unpriced: number;
  /** The most that running calls may still add. */
  reserved: number;
}

const lower = (own: number | null, ceiling: number | undefined) =>
  ceiling === undefined ? own : Math.min(own ?? ceiling, ceiling);

/** The limits that hold for a project's organization: the lower of its own and the operator's. */
export async function budgetLimits(tx: Transaction, projectId: number, ceilings: Models["budgets"]) {
  const { organization } = await tx.project.findUniqueOrThrow({
    where: { id: projectId },
    select: { organization: true },
  });
  return {
    organizationId: organization.id,
    daily: lower(organization.dailyBudget, ceilings.daily),
    monthly: lower(organization.monthlyBudget, ceilings.monthly),
  };
}
export type BudgetLimits = Awaited<ReturnType<typeof budgetLimits>>;

export const hasBudget = ({ daily, monthly }: BudgetLimits) => daily !== null || monthly !== null;

/** Today's and this month's, in UTC. A request whose process died counts with the most that it could have cost. */
export async function readBudgets(tx: Transaction, limits: BudgetLimits): Promise<Budget[]> {
  const rows = await tx.$queryRaw<Omit<Budget, "limit">[]>`
    SELECT period, coalesce(sum(cost) FILTER (WHERE NOT is_running), 0) AS spent, coalesce(sum(cost) FILTER (WHERE is_running), 0) AS reserved,
      count(id) FILTER (WHERE cost IS NULL)::int AS unpriced
    FROM (VALUES ('daily', 'day'), ('monthly', 'month')) AS periods (period, unit) LEFT JOIN LATERAL (
      SELECT id, cost, outcome = 'running' AND ends_at > (SELECT ${NOW}) AS is_running FROM model_calls
      WHERE organization_id = ${limits.organizationId} AND started_at >= date_trunc(unit, (SELECT ${NOW}))
    ) calls ON true GROUP BY period ORDER BY period`;
  return rows.map((row) => ({ ...row, limit: limits[row.period] }));
}

export function describeBudget({ period, limit, spent }: Budget): string {
  return `${dollars(spent)} of the ${period} budget of ${dollars(limit)} for language models is spent`;
}

export function budgetRemedy({ period }: Budget): string {
  const renews = period === "daily" ? "at midnight UTC" : "on the first of the month";
  return `It renews ${renews}, or an admin can raise it on the Usage page.`;
}

/** What to tell the project's people, once most of a budget is spent or it has room for only one more question. */
export async function budgetWarning(tx: Transaction, projectId: number, { budgets, chains }: Models) {
  const limits = await budgetLimits(tx, projectId, budgets);
  if (!hasBudget(limits)) return null;
  const [alias] = chains.chat;
  const most = alias && { ...NO_TOKENS, inputTokens: LEAST_CHAT_TOKENS, outputTokens: outputRoom(alias) };
  const question = (most && mostCostOf(most, alias.prices)) ?? 0;
  const left = ({ limit, spent }: Budget) => (limit ?? Infinity) - spent;
  const [nearest] = (await readBudgets(tx, limits))
    .filter((budget) => budget.spent >= (budget.limit ?? Infinity) * WARNING_SHARE || left(budget) < 2 * question)
    .sort((a, b) => left(a) - left(b));
  if (!nearest) return null;
  const state = left(nearest) <= question ? "and calls have stopped" : "and calls stop at the limit";
  return `${describeBudget(nearest)}, ${state}. ${budgetRemedy(nearest)}`;
}
