import type { Prices } from "./config";

/** Known models have larger contexts, but charge more for a prompt beyond this. */
export const KNOWN_CONTEXT_TOKENS = 100_000;

const listed = (input: number, output: number, cacheRead: number): Prices => ({
  input,
  output,
  cacheRead,
  cacheWrite: input * 1.25,
});

/** List prices of December 2026, without introductory discounts, for the models that a key alone selects. */
export const KNOWN_PRICES = new Map<string, Prices>([
  ["claude-sonnet-5-5", listed(2, 10, 0.2)],
  ["claude-haiku-5-5", listed(0.1, 0.5, 0.01)],
  ["anthropic/claude-sonnet-5.5", listed(2, 10, 0.2)],
  ["anthropic/claude-haiku-5.5", listed(0.1, 0.5, 0.01)],
  ["gpt-6.1-sol", listed(2, 10, 0.1)],
  ["gpt-6-luna", listed(0.1, 0.5, 0.01)],
  ["gemini-3.8-flash", { input: 1.5, output: 7.5 }],
  ["gemini-3.5-flash-lite", { input: 0.3, output: 2.5 }],
]);
