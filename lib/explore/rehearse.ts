import { AppError, isAppError } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { aliasFor } from "@/lib/models/current";
import { isPlanMistake } from "@/lib/plan/mistake";
import type { Explanation } from "@/lib/plan/results";
import { runtime } from "@/lib/runtime/current";
import { dollars, formatCount, plural } from "@/lib/text";
import { type Run, spentBy } from "./answers/asking";
import { Execution } from "./execution";
import type { Selection } from "./planner/relation";

/** With a remote model of unknown price, more than this needs confirmation. */
const UNPRICED_TOKENS = 500_000;
const NAMED_ROWS = 10;

export type Forecast = Omit<Explanation, "columns" | "steps"> & {
  tokens: number;
  embeddings: number;
  /** Of `calls`, by the steps that have run. */
  callsMade: number;
  /** That are still to run. */
  modelSteps: number;
};

/**
 * Goes through a query without calling a model. The database's part is real, and so is the next model step's count.
 * @param begun A run of it, whose steps so far count too.
 */
export async function rehearse(run: Run, { node, cells, order }: Selection, begun?: Execution) {
  const rehearsal = { tooLarge: [], embeddings: 0 };
  const onProgress = () => run.onProgress?.({ step: "Estimating", done: 0 });
  const execution = new Execution({ ...run, rehearsal, onProgress });
  const note = await (begun ? execution.after(begun) : execution).statement(node, cells, order).then(
    () => undefined,
    (error: unknown) => {
      const isMadeUp = rehearsal.embeddings > 0 || spentBy(execution.steps).calls > 0;
      // Such as a cast of an answer to a number.
      if (isMadeUp && isAppError(error) && error.code === "invalid_input" && !isPlanMistake(error))
        return "The later steps need the model's real answers, so each is estimated when the run gets to it.";
      throw error;
    },
  );

  const earlier = begun?.steps ?? [];
  const { tooLarge, embeddings } = rehearsal;
  const { calls, tokens, cost } = spentBy([...earlier, ...execution.steps]);
  const more = tooLarge.length > NAMED_ROWS ? [`And ${formatCount(tooLarge.length - NAMED_ROWS)} more.`] : [];
  const forecast: Forecast = {
    calls,
    tokens,
    embeddings,
    callsMade: spentBy(earlier).calls,
    modelSteps: execution.modelSteps,
    note,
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
  { calls, callsMade, tokens, embeddings, cost_usd: cost, needs_confirmation, is_long, too_large }: Forecast,
  { skip_too_large, max_cost_usd: most }: { skip_too_large: boolean; max_cost_usd?: number },
  { isJob }: { isJob: boolean },
): void {
  if (too_large.length > 0 && !skip_too_large)
    throw new AppError(
      "too_large",
      `Some rows are too large for the model, so their step was not begun. ${too_large.join(" ")} ` +
        "Cut them with left() or token_chunks(), or set skip_too_large to get nulls for them.",
    );
  const made = callsMade > 0 ? ` (its first steps have made ${formatCount(callsMade)})` : "";
  const takes =
    calls > 0
      ? `${plural(calls, "model call")}${made} and ${formatCount(tokens)} tokens`
      : plural(embeddings, "embedding");
  if (most === undefined ? needs_confirmation : cost === null ? most === 0 : cost > most)
    throw new AppError(
      "needs_confirmation",
      `This would take about ${takes}, ${cost === null ? "at a price that is not known" : `for about ${dollars(cost)}`}. ` +
        (most === undefined
          ? "Narrow it, or confirm it: give start_query a max_cost_usd that covers it."
          : `That may be more than the ${dollars(most)} allowed. Narrow it, or allow more.`),
    );
  if (is_long && !isJob)
    throw new AppError(
      "needs_job",
      `This would take about ${takes}, which is too long to wait for. Run it as a job, with start_query.`,
    );
}
