import { z } from "zod";
import { dollars, formatCount } from "@/lib/text";
import type { Spent } from "./call";
import { inputOf } from "./tokens";

/** What one answer or report took, over all its requests. */
export const usageSchema = z.object({
  input_tokens: z.int().describe("With the cached ones"),
  cached_tokens: z.int(),
  output_tokens: z.int(),
  cost_usd: z.number().nullable().describe("Null where a price is unknown"),
  is_estimated: z.literal(true).optional().describe("Set where a provider did not report its tokens"),
  models: z.array(z.string()),
});
export type Usage = z.infer<typeof usageSchema>;

export const NO_USAGE: Usage = { input_tokens: 0, cached_tokens: 0, output_tokens: 0, cost_usd: 0, models: [] };

export function withSpent(usage: Usage, { model, tokens, cost, isEstimated }: Spent): Usage {
  if (inputOf(tokens) === 0) return usage;
  return {
    input_tokens: usage.input_tokens + inputOf(tokens),
    cached_tokens: usage.cached_tokens + tokens.cacheReadTokens,
    output_tokens: usage.output_tokens + tokens.outputTokens,
    cost_usd: usage.cost_usd === null || cost === null ? null : usage.cost_usd + cost,
    ...((usage.is_estimated ?? isEstimated) && { is_estimated: true }),
    models: [...new Set([...usage.models, model])],
  };
}

export function describeUsage(usage: Usage): string {
  const { input_tokens, cached_tokens, output_tokens, cost_usd, models } = usage;
  const about = usage.is_estimated ? "≈ " : "";
  const cached = cached_tokens > 0 ? ` (${formatCount(cached_tokens)} cached)` : "";
  const tokens = `${about}${formatCount(input_tokens)} tokens in${cached}, ${formatCount(output_tokens)} out`;
  return [models.join(", "), tokens, cost_usd === null ? "cost unknown" : about + dollars(cost_usd)].join(" · ");
}
