import type { Transaction } from "@/lib/db/client";
import { withModelsLock } from "@/lib/db/locks";
import { AppError } from "@/lib/errors";
import { dollars } from "@/lib/text";
import { type Alias, titleOf } from "./alias";
import { budgetLimits, type BudgetLimits, budgetRemedy, describeBudget, hasBudget, NOW, readBudgets } from "./budget";
import { type Call, isUrgent } from "./call";
import { insertCall, milliseconds } from "./ledger";
import { mostCostOf, type Tokens } from "./tokens";

/** Background work leaves the rest of each limit free, so that a question need not wait for the minute to pass. */
const BACKGROUND_SHARE = 0.8;
/** How long a waiting question holds background work back. It says so again long before that. */
const CHAT_CLAIM_MS = 1500;
/** Past its timeout, for a request to be recorded. */
const GRACE_MS = 10_000;

export type Admission = { requestId: number } | { waitMs: number; reason: string } | { refusal: AppError };

interface Load {
  running: number;
  requests: number;
  input: number;
  output: number;
  pausedMs: number | null;
  isChatWaiting: boolean | null;
}

/** A request counts until a minute after it ended. Whenever the provider took note of it, that was no later. */
async function loadOf(tx: Transaction, { name }: Alias, minuteMs: number): Promise<Load> {
  const [load] = await tx.$queryRaw<[Load]>`
    SELECT load.*, (extract(epoch FROM state.paused_until - ${NOW}) * 1000)::float8 AS "pausedMs", state.chat_waiting_until > ${NOW} AS "isChatWaiting"
    FROM (
      SELECT count(*) FILTER (WHERE outcome = 'running' AND ends_at > ${NOW})::int AS running, count(*)::int AS requests,
        coalesce(sum(input_tokens + cache_read_tokens + cache_write_tokens), 0)::float8 AS input, coalesce(sum(output_tokens), 0)::float8 AS output
      FROM model_calls WHERE alias = ${name} AND ends_at > (SELECT ${NOW} - ${milliseconds(minuteMs)})
    ) load LEFT JOIN alias_states state ON state.alias = ${name}`;
  return load;
}

/** The setting that has no room for a request now. */
function fullLimit(alias: Alias, load: Load, most: Tokens, share: number) {
  const uses = [
    ["concurrency", load.running, 1],
    ["requestsPerMinute", load.requests, 1],
    ["inputTokensPerMinute", load.input, most.inputTokens],
    ["outputTokensPerMinute", load.output, most.outputTokens],
  ] as const;
  // A request has been made to fit each limit, so an idle alias takes it whatever the share.
  return uses.find(([limit, used, wanted]) => used > 0 && used + wanted > (alias[limit] ?? Infinity) * share)?.[0];
}

async function withinBudget(tx: Transaction, limits: BudgetLimits, alias: Alias, cost: number | null) {
  if (!hasBudget(limits) || cost === 0 || (cost === null && alias.local)) return undefined;
  const refuse = (message: string) => ({ refusal: new AppError("over_budget", message) });
  if (cost === null)
    return refuse(
      `A budget is set, but the price of the model ${titleOf(alias)} is unknown. Give the alias its prices.`,
    );
  const budgets = await readBudgets(tx, limits);
  const spentOut = budgets.findLast(({ limit, spent }) => spent + cost > (limit ?? Infinity));
  if (spentOut)
    return refuse(`${describeBudget(spentOut)}, and this call may take ${dollars(cost)}. ${budgetRemedy(spentOut)}`);
  const isTaken = budgets.some(({ limit, spent, reserved }) => spent + reserved + cost > (limit ?? Infinity));
  return isTaken ? { waitMs: 0, reason: "Other calls hold what is left of the budget" } : undefined;
}

/**
 * Lets one request go, if the alias's limits and the organization's budgets have room for the most that it can take.
 * That much is recorded in the same transaction, so simultaneous calls from any process see each other.
 */
export function admit(call: Call, alias: Alias, most: Tokens): Promise<Admission> {
  const { gateway, scope, purpose } = call;
  const cost = mostCostOf(most, alias.prices);
  return withModelsLock(async (tx) => {
    const unpaid = await withinBudget(tx, await budgetLimits(tx, scope.projectId, gateway.models.budgets), alias, cost);
    if (unpaid) return unpaid;

    const load = await loadOf(tx, alias, gateway.timing.minuteMs);
    const waitMs = Math.max(0, load.pausedMs ?? 0);
    const full = fullLimit(alias, load, most, isUrgent(purpose) ? 1 : BACKGROUND_SHARE);
    if (!full && waitMs === 0 && (isUrgent(purpose) || !load.isChatWaiting)) {
      const mayTakeMs = alias.timeoutSeconds * 1000 + GRACE_MS;
      return { requestId: await insertCall(tx, call, alias, { outcome: "running", tokens: most, cost, mayTakeMs }) };
    }
    if (isUrgent(purpose)) {
      await tx.$executeRaw`
        INSERT INTO alias_states (alias, chat_waiting_until) VALUES (${alias.name}, ${NOW} + ${milliseconds(CHAT_CLAIM_MS)})
        ON CONFLICT (alias) DO UPDATE SET chat_waiting_until = excluded.chat_waiting_until`;
    }
    const why =
      waitMs > 0
        ? `was busy or down, and gets another try in ${Math.ceil(waitMs / 1000)} s`
        : full
          ? `is at its ${full}`
          : "is serving chat";
    return { waitMs, reason: `The model ${titleOf(alias)} ${why}` };
  });
}
