import type { Alias } from "../alias";
import { withCacheMarks } from "./anthropic";
import { bearer, type Provider } from "./provider";

async function connect({ apiKey, baseUrl: baseURL, routing }: Alias, fetch?: typeof globalThis.fetch) {
  const { createOpenRouter } = await import("@openrouter/ai-sdk-provider");
  return createOpenRouter({ apiKey, baseURL, fetch, compatibility: "strict", extraBody: { provider: routing } });
}

export const openrouter: Provider = {
  keyVariables: ["OPENROUTER_API_KEY"],
  urlVariable: "OPENROUTER_BASE_URL",
  address: (url = "https://openrouter.ai/api/v1") => url,
  starters: { accurate: "anthropic/claude-sonnet-5.5", fast: "anthropic/claude-haiku-5.5" },
  takesThinkingTokens: true,
  language: async (alias, fetch) => (await connect(alias, fetch)).chat(alias.model),
  embedding: async (alias) => (await connect(alias)).textEmbeddingModel(alias.model),
  tune: ({ model, profile: { effort, thinkingTokens } }, options) => ({
    ...options,
    prompt: model.startsWith("anthropic/") ? withCacheMarks(options) : options.prompt,
    providerOptions: {
      openrouter: { reasoning: (effort ?? thinkingTokens) && { effort, max_tokens: thinkingTokens } },
    },
  }),
  headers: bearer,
  // Its list of models is open to all, and so proves nothing.
  keyPath: () => "/key",
};
