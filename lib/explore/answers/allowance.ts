import { AppError } from "@/lib/errors";
import type { Alias } from "@/lib/models/alias";
import type { Caller } from "@/lib/models/call";
import { costOf, NO_TOKENS } from "@/lib/models/tokens";
import { runtime } from "@/lib/runtime/current";
import { dollars } from "@/lib/text";
import { addSpent, type Asking, sumOfCosts } from "./asking";

/** What one run may spend, in US dollars. */
export interface Allowance {
  most: number;
  /** Of the calls whose price is known. */
  spent: number;
  hasUnpriced?: boolean;
  /** What the calls under way are expected to cost. */
  reserved: number;
}

export function allowanceOf({ max_cost_usd }: { max_cost_usd?: number }, spent: number | null = 0): Allowance {
  const most = max_cost_usd ?? runtime().gateway.models.confirmAbove;
  return { most, spent: spent ?? 0, hasUnpriced: spent === null, reserved: 0 };
}

export interface Expected {
  inputTokens: number;
  outputTokens: number;
}

/**
 * Makes a call, and counts it for its step and its run. Undefined in a rehearsal, which counts what is expected.
 * Estimates can be wrong, so a run also stops when the next call would take it past its allowance.
 */
export async function paid<Result>(
  { run, metrics }: Asking,
  { alias, purpose, expected, origin }: { alias: Alias; expected: Expected } & Pick<Caller, "purpose" | "origin">,
  call: (caller: Caller) => Promise<Result>,
): Promise<{ result: Result; cost: number | null; model: string } | undefined> {
  const { allowance, scope, signal } = run;
  const tokens = { ...NO_TOKENS, ...expected };
  const estimate = costOf(tokens, alias.prices);
  if (run.rehearsal) return void addSpent(metrics, { model: alias.model, tokens, cost: estimate });

  const reserved = estimate ?? 0;
  if (allowance.spent + allowance.reserved + reserved > allowance.most)
    throw new AppError(
      "needs_confirmation",
      `The query has cost ${dollars(allowance.spent)}, and was stopped at its limit of ${dollars(allowance.most)}. ` +
        `Start it again with a higher max_cost_usd${run.isPrivate ? "" : "; the answers so far are cached"}.`,
    );
  const took: { cost: number | null; model: string } = { cost: 0, model: alias.model };
  const onSpent: Caller["onSpent"] = (spent) => {
    addSpent(metrics, spent);
    allowance.spent += spent.cost ?? 0;
    allowance.hasUnpriced ||= spent.cost === null;
    Object.assign(took, { cost: sumOfCosts([took.cost, spent.cost]), model: spent.model });
  };
  allowance.reserved += reserved;
  try {
    return { result: await call({ scope, purpose, origin, signal, onSpent }), ...took };
  } finally {
    allowance.reserved -= reserved;
  }
}
