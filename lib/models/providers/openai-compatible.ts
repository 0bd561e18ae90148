import type { Alias } from "../alias";
import { bearer, type Provider } from "./provider";

async function connect({ apiKey, baseUrl: baseURL }: Alias) {
  const { createOpenAICompatible } = await import("@ai-sdk/openai-compatible");
  return createOpenAICompatible({
    name: "server",
    apiKey,
    baseURL,
    includeUsage: true,
    supportsStructuredOutputs: true,
  });
}

/** Any server that speaks Chat Completions: Ollama, vLLM, llama.cpp, or a proxy. */
export const openaiCompatible: Provider = {
  keyVariables: [],
  address: (url) => url && (new URL(url).pathname === "/" ? `${url}/v1` : url),
  language: async (alias) => (await connect(alias)).chatModel(alias.model),
  embedding: async (alias) => (await connect(alias)).embeddingModel(alias.model),
  tune: (_, options) => options,
  headers: bearer,
  keyPath: () => "/models",
};
