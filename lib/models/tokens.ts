import type { LanguageModelV4Usage } from "@ai-sdk/provider";
import type { Prices } from "./config";

/** By the kinds that have prices of their own. */
export interface Tokens {
  inputTokens: number;
  cacheReadTokens: number;
  cacheWriteTokens: number;
  /** With those of reasoning. */
  outputTokens: number;
  reasoningTokens: number;
}

export const NO_TOKENS: Tokens = {
  inputTokens: 0,
  cacheReadTokens: 0,
  cacheWriteTokens: 0,
  outputTokens: 0,
  reasoningTokens: 0,
};

/** What a tokenizer would at most keep in one piece, roughly. Ids, numbers and marks take far more tokens than prose. */
const PIECE = /[A-Z]?[a-z]{1,4}|[A-Z]{1,2}|\d{1,2}|\s{2,8}|[^ ]/g;

/** Errs on the high side, since no provider's own tokenizer is at hand. */
export function estimateTokens(text: string): number {
  let count = 0;
  for (PIECE.lastIndex = 0; PIECE.test(text);) count++;
  return count;
}

export function tokensOf({ inputTokens: input, outputTokens: output }: LanguageModelV4Usage): Tokens | undefined {
  if (!input.total) return undefined;
  const [cacheReadTokens, cacheWriteTokens] = [input.cacheRead ?? 0, input.cacheWrite ?? 0];
  return {
    inputTokens: Math.max(0, input.total - cacheReadTokens - cacheWriteTokens),
    cacheReadTokens,
    cacheWriteTokens,
    outputTokens: output.total ?? 0,
    reasoningTokens: output.reasoning ?? 0,
  };
}

export const inputOf = (tokens: Tokens) => tokens.inputTokens + tokens.cacheReadTokens + tokens.cacheWriteTokens;

/** In US dollars. Null where tokens were used and their price is unknown. */
export function costOf(tokens: Tokens, prices: Prices | undefined): number | null {
  if (!prices) return inputOf(tokens) + tokens.outputTokens === 0 ? 0 : null;
  const { input, output, cacheRead = input, cacheWrite = input } = prices;
  const cached = tokens.cacheReadTokens * cacheRead + tokens.cacheWriteTokens * cacheWrite;
  return (tokens.inputTokens * input + cached + tokens.outputTokens * output) / 1e6;
}

/** The most that a request of this size can cost: all of its prompt may be written to the cache. */
export function mostCostOf(tokens: Tokens, prices: Prices | undefined): number | null {
  return costOf(tokens, prices && { ...prices, input: Math.max(prices.input, prices.cacheWrite ?? 0) });
}
