import type { Scope } from "@/lib/auth/scope";
import type { Spent } from "@/lib/models/call";
import { inputOf } from "@/lib/models/tokens";
import type { Outcome } from "@/lib/plan/cells/functions";
import type { StepMetrics } from "@/lib/plan/results";
import type { Value } from "@/lib/plan/types";
import type { WorkOptions } from "@/lib/progress";
import type { Allowance } from "./allowance";

/** One distinct list of arguments, none of them null. */
export interface Input {
  args: Value[];
  /** How many rows have it. */
  rows: number;
  /** What names the first of them: `{ event_id: "…" }`. */
  origin?: Record<string, string>;
}

export type Answered = Outcome & { cost?: number | null; isCached?: boolean; model?: string };

/** What the steps of one run share. */
export interface Run extends WorkOptions {
  scope: Scope;
  /** A rehearsal calls no model: it counts what a run would take, and goes on with made-up answers. */
  rehearsal?: { tooLarge: string[]; embeddings: number };
  allowance: Allowance;
  /** It reads conversations, so its answers are not cached. */
  isPrivate: boolean;
  /** Answers by their keys, so that even then none is paid for twice. */
  known: Map<string, { value: Value; model: string }>;
}

/** One step of a run. */
export interface Asking {
  run: Run;
  inputs: Input[];
  metrics: StepMetrics;
}

export const sumOfCosts = (costs: (number | null)[]) =>
  costs.reduce((sum, cost) => (sum === null || cost === null ? null : sum + cost), 0);

export const spentBy = (steps: StepMetrics[]) => ({
  calls: steps.reduce((sum, step) => sum + step.calls, 0),
  tokens: steps.reduce((sum, step) => sum + step.input_tokens + step.output_tokens, 0),
  cost: sumOfCosts(steps.map(({ cost_usd }) => cost_usd)),
});

export function addSpent(metrics: StepMetrics, { model, tokens, cost }: Spent): void {
  metrics.calls++;
  metrics.model = model;
  metrics.input_tokens += inputOf(tokens);
  metrics.output_tokens += tokens.outputTokens;
  metrics.cost_usd = sumOfCosts([metrics.cost_usd, cost]);
}
