import type { LanguageModelV4Prompt } from "@ai-sdk/provider";
import type { Alias } from "../alias";
import type { CallOptions, Provider } from "./provider";

const CACHED = { anthropic: { cacheControl: { type: "ephemeral" } } };

/** The mark on the instructions covers the tools too. One on the last message lets the loop's next step reuse all before it. */
export function withCacheMarks({ prompt, tools }: CallOptions): LanguageModelV4Prompt {
  return prompt.map((message, index) =>
    message.role === "system" || (tools?.length && index === prompt.length - 1)
      ? { ...message, providerOptions: CACHED }
      : message,
  );
}

/** These refuse their own thinking once anything before it has changed, as it does when a result is cut or a tool added. */
const BINDS_THINKING = /^claude-[a-z]+-(?:5-\d(?!\d)|[6-9])/;

function thinkingOf({ model, profile: { effort, thinkingTokens } }: Alias) {
  if (thinkingTokens) return { type: "enabled", budgetTokens: thinkingTokens };
  if (effort === "none" || !BINDS_THINKING.test(model)) return undefined;
  return { type: "adaptive", blockBinding: { prefixMismatchBehavior: "drop_block" } };
}

export const anthropic: Provider = {
  keyVariables: ["ANTHROPIC_API_KEY"],
  urlVariable: "ANTHROPIC_BASE_URL",
  address: (origin = "https://api.anthropic.com") => origin.replace(/(?:\/v1)?$/, "/v1"),
  starters: { accurate: "claude-sonnet-5-5", fast: "claude-haiku-5-5" },
  takesThinkingTokens: true,
  language: async ({ apiKey, baseUrl: baseURL, model }, fetch) =>
    (await import("@ai-sdk/anthropic")).createAnthropic({ apiKey, baseURL, fetch })(model),
  tune: (alias, options) => ({
    ...options,
    prompt: withCacheMarks(options),
    // The SDK adds the budget for thinking to this.
    maxOutputTokens: options.maxOutputTokens && options.maxOutputTokens - (alias.profile.thinkingTokens ?? 0),
    providerOptions: { anthropic: { thinking: thinkingOf(alias) } },
  }),
  headers: (apiKey) => ({ "x-api-key": apiKey, "anthropic-version": "2023-06-01" }),
  keyPath: (model) => `/models/${model}`,
  counting: (_, { model, system, messages, tools }) => ({
    path: "/messages/count_tokens",
    body: { model, system, messages, tools },
  }),
};
