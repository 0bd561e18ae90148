import { explainQuery } from "@/lib/explore/explain";
import { queryShape } from "@/lib/explore/query";
import { dollars, plural } from "@/lib/text";
import { defineOpenTool, tableOf } from "../define-tool";
import { mostRowsArgument, runArguments } from "./arguments";

const COLUMNS = {
  step: "integer",
  operation: "string",
  detail: "string",
  rows: "integer",
  inputs: "integer",
  cached: "integer",
  calls: "integer",
  input_tokens: "integer",
  output_tokens: "integer",
  cost_usd: "float",
  model: "string",
} as const;

export const explainTool = defineOpenTool({
  name: "explain",
  description:
    "Show a query's steps with their estimated rows, model calls, tokens and cost. It calls no language model. Use it before a query with semantic functions.",
  input: {
    ...queryShape,
    params: runArguments.params,
    max_rows: mostRowsArgument,
  },
  async run(scope, { max_rows, ...input }, { signal }) {
    const { steps, calls, cost_usd, needs_confirmation, is_long, too_large, note } = await explainQuery(
      scope,
      {
        ...input,
        limit: max_rows,
      },
      signal,
    );
    const notes = [
      `In all: ${plural(calls, "model call")}; cost: ${dollars(cost_usd)}.`,
      needs_confirmation
        ? "It needs start_query, with a max_cost_usd."
        : is_long && "It is long, so it needs start_query.",
      note,
      ...too_large,
    ];
    return tableOf(COLUMNS, { rows: steps, note: notes.filter(Boolean).join(" ") });
  },
});
