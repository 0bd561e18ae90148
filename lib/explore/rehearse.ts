import { AppError } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { aliasFor } from "@/lib/models/current";
import type { Explanation } from "@/lib/plan/results";
import { runtime } from "@/lib/runtime/current";
import { dollars, formatCount, plural } from "@/lib/text";
import { type Run, sumOfCosts } from "./answers/asking";
import { Execution } from "./execution";
import type { Node } from "./planner/node";
import type { Ordering, Term } from "./planner/term";

/** With a remote model of unknown price, more than this needs confirmation. */
const UNPRICED_TOKENS = 500_000;
const NAMED_ROWS = 10;

export type Forecast = Omit<Explanation, "columns" | "steps"> & { tokens: number; embeddings: number };

/** Goes through a query without calling a model. The database's part is real, and so is the first model step's count. */
export async function rehearse(run: Run, { node, cells, order }: { node: Node; cells: Term[]; order: Ordering[] }) {
  const rehearsal = { tooLarge: [], embeddings: 0 };
  const execution = new Execution({
    ...run,
    rehearsal,
    onProgress: () => run.onProgress?.({ step: "Estimating", done: 0 }),
  });
  await execution.statement(node, cells, order);

  const { steps } = execution;
  const { tooLarge, embeddings } = rehearsal;
  const calls = steps.reduce((sum, step) => sum + step.calls, 0);
  const tokens = steps.reduce((sum, step) => sum + step.input_tokens + step.output_tokens, 0);
  const cost = sumOfCosts(steps.map(({ cost_usd }) => cost_usd));
  const more = tooLarge.length > NAMED_ROWS ? [`And ${formatCount(tooLarge.length - NAMED_ROWS)} more.`] : [];
  const forecast: Forecast = {
    calls,
    tokens,
    embeddings,
    cost_usd: cost,
    needs_confirmation:
      cost === null
        ? tokens > UNPRICED_TOKENS && !aliasFor("explore")?.local
        : cost > runtime().gateway.models.confirmAbove,
    is_long: calls > LIMITS.callsWithoutJob || embeddings > LIMITS.embeddingsWithoutJob,
    too_large: [...tooLarge.slice(0, NAMED_ROWS), ...more],
  };
  return { execution, forecast };
}

/** Refuses, before any call, what the caller has not agreed to. */
export function admit(
  { calls, tokens, embeddings, cost_usd: cost, needs_confirmation, is_long, too_large }: Forecast,
  { skip_too_large, max_cost_usd: most }: { skip_too_large: boolean; max_cost_usd?: number },
  { isJob }: { isJob: boolean },
): void {
  if (too_large.length > 0 && !skip_too_large)
    throw new AppError(
      "too_large",
      `No model was called, because some rows are too large for it. ${too_large.join(" ")} ` +
        "Cut them with left() or token_chunks(), or set skip_too_large to get nulls for them.",
    );
  const takes =
    calls > 0 ? `${plural(calls, "model call")} and ${formatCount(tokens)} tokens` : plural(embeddings, "embedding");
  if (most === undefined ? needs_confirmation : (cost ?? 0) > most)
    throw new AppError(
      "needs_confirmation",
      `This would take about ${takes}, ${cost === null ? "at a price that is not known" : `for about ${dollars(cost)}`}. ` +
        "Narrow it, or confirm it: give start_query a max_cost_usd that covers it.",
    );
  if (is_long && !isJob)
    throw new AppError(
      "needs_job",
      `This would take about ${takes}, which is too long to wait for. Run it as a job, with start_query.`,
    );
}
