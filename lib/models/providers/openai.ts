import type { Alias } from "../alias";
import { bearer, type Provider } from "./provider";

async function connect({ apiKey, baseUrl: baseURL }: Alias, fetch?: typeof globalThis.fetch) {
  return (await import("@ai-sdk/openai")).createOpenAI({ apiKey, baseURL, fetch });
}

/** It speaks the Responses API, without which the newer models call no tools. Chat Completions is `openai-compatible`. */
export const openai: Provider = {
  keyVariables: ["OPENAI_API_KEY"],
  urlVariable: "OPENAI_BASE_URL",
  address: (url = "https://api.openai.com/v1") => url,
  starters: { accurate: "gpt-6.1-sol", fast: "gpt-6-luna" },
  language: async (alias, fetch) => (await connect(alias, fetch)).responses(alias.model),
  embedding: async (alias) => (await connect(alias)).embedding(alias.model),
  takesDimensions: true,
  // Otherwise OpenAI keeps each exchange for its dashboard.
  tune: (_, options) => ({ ...options, providerOptions: { openai: { store: false } } }),
  headers: bearer,
  keyPath: (model) => `/models/${model}`,
  counting: (_, { model, instructions, input, tools }) => ({
    path: "/responses/input_tokens",
    body: { model, instructions, input, tools },
  }),
};
