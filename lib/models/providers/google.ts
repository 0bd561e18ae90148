import type { Alias } from "../alias";
import type { Provider } from "./provider";

async function connect({ apiKey, baseUrl: baseURL }: Alias, fetch?: typeof globalThis.fetch) {
  return (await import("@ai-sdk/google")).createGoogle({ apiKey, baseURL, fetch });
}

export const google: Provider = {
  keyVariables: ["GEMINI_API_KEY", "GOOGLE_GENERATIVE_AI_API_KEY", "GOOGLE_API_KEY"],
  urlVariable: "GOOGLE_GEMINI_BASE_URL",
  address: (url = "https://generativelanguage.googleapis.com") => (/\/v1\w*$/.test(url) ? url : `${url}/v1beta`),
  starters: { accurate: "gemini-3.8-flash", fast: "gemini-3.5-flash-lite" },
  takesThinkingTokens: true,
  language: async (alias, fetch) => (await connect(alias, fetch))(alias.model),
  embedding: async (alias) => (await connect(alias)).embedding(alias.model),
  takesDimensions: true,
  tune: ({ profile: { thinkingTokens: thinkingBudget } }, options) =>
    thinkingBudget ? { ...options, providerOptions: { google: { thinkingConfig: { thinkingBudget } } } } : options,
  headers: (apiKey) => ({ "x-goog-api-key": apiKey }),
  keyPath: (model) => `/models/${model}`,
  counting: ({ model }, body) => ({
    path: `/models/${model}:countTokens`,
    body: { generateContentRequest: { ...body, model: `models/${model}` } },
  }),
};
