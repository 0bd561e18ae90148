import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readSettings } from "@/lib/settings";
import { scratchFolder } from "@/testing/scratch";
import { readModels } from "./resolve";

function read(models, environment = {}) {
  const SENTRYLENS_CONFIG = join(scratchFolder(), "config.json");
  writeFileSync(SENTRYLENS_CONFIG, JSON.stringify({ models }));
  return readModels(readSettings({}, { SENTRYLENS_CONFIG, ...environment }));
}
const names = (chain) => chain.map(({ name }) => name);
const OLLAMA = { provider: "openai-compatible", model: "qwen3", baseUrl: "http://127.0.0.1:11434" };
const CLAUDE = { provider: "anthropic", model: "claude-sonnet-5-5" };

test.each([
  ["ANTHROPIC_API_KEY", "https://api.anthropic.com/v1"],
  ["OPENAI_API_KEY", "https://api.openai.com/v1"],
  ["GEMINI_API_KEY", "https://generativelanguage.googleapis.com/v1beta"],
  ["GOOGLE_GENERATIVE_AI_API_KEY", "https://generativelanguage.googleapis.com/v1beta"],
  ["OPENROUTER_API_KEY", "https://openrouter.ai/api/v1"],
])("%s is enough to start, with prices", (variable, baseUrl) => {
  const { chains } = read({}, { [variable]: " k\n" });
  const priced = { apiKey: "k", baseUrl, prices: { input: expect.any(Number) } };
  expect(chains).toMatchObject({
    chat: [{ name: "accurate", ...priced }],
    labels: [{ name: "fast", ...priced }],
    embedding: [],
  });
});

test("without a key there is no model", () => {
  expect(read({}, { ANTHROPIC_API_KEY: "" }).aliases).toEqual([]);
});

test("once the file names a model, a stray key sends nothing elsewhere", () => {
  const { aliases, chains } = read({ aliases: { own: OLLAMA } }, { OPENAI_API_KEY: "k" });
  expect([names(aliases), names(chains.summary)]).toEqual([["own"], ["own"]]);
  expect(aliases[0]).toMatchObject({
    baseUrl: "http://127.0.0.1:11434/v1",
    apiKey: undefined,
    prices: undefined,
    local: false,
  });
});

test("an alias for embeddings alone leaves chat to the key", () => {
  const { chains } = read({ aliases: { vectors: OLLAMA }, embeddings: "vectors" }, { ANTHROPIC_API_KEY: "k" });
  expect([names(chains.chat), names(chains.search)]).toEqual([["accurate"], ["vectors"]]);
});

test("fallbacks are followed in order, and a circle ends", () => {
  const aliases = {
    a: { ...CLAUDE, fallbacks: ["b"], profiles: { deep: { effort: "high" } } },
    b: { ...CLAUDE, fallbacks: ["a", "c"] },
    c: OLLAMA,
  };
  const { chains } = read({ aliases, default: "b", use: { investigation: "a:deep" } });
  expect([names(chains.chat), names(chains.investigation)]).toEqual([
    ["b", "a", "c"],
    ["a", "b", "c"],
  ]);
  expect(chains.investigation[0].profile).toEqual({ effort: "high" });
});

test.each([
  [{ aliases: { a: CLAUDE }, default: "b" }, /models\.default names "b", which is no alias\. There are: a\./],
  [{ aliases: { a: CLAUDE, b: { ...CLAUDE, fallbacks: ["c"] } } }, /aliases\.b\.fallbacks names "c"/],
  [{ aliases: { a: CLAUDE }, use: { chat: "a:deep" } }, /aliases\.a\.profiles has no "deep"/],
  [{ aliases: { a: { ...CLAUDE, rpm: 5 } } }, /models\.aliases\.a: Unrecognized key: "rpm".*docs\/models\.md/],
  [{ aliases: { a: { ...CLAUDE, apiKeyEnv: "sk-ant-123" } } }, /^(?!.*sk-ant).*not the key/],
  [{ aliases: { a: { ...OLLAMA, baseUrl: undefined } } }, /baseUrl is missing/],
  [{ aliases: { a: { ...CLAUDE, routing: {} } } }, /for openrouter only/],
  [{ aliases: { a: { ...OLLAMA, profiles: { p: { thinkingTokens: 500 } } } } }, /must use effort/],
  [
    { aliases: { a: { ...CLAUDE, outputTokensPerMinute: 500, profiles: { p: { thinkingTokens: 500 } } } } },
    /no room for an answer/,
  ],
  [{ aliases: { a: CLAUDE }, embeddings: "a" }, /makes no embeddings/],
  [
    { aliases: { a: { ...OLLAMA, fallbacks: ["b"] }, b: { ...OLLAMA, model: "x" } }, embeddings: "a" },
    /could not be compared/,
  ],
])("%j is refused with its place", (models, message) => {
  expect(() => read(models)).toThrow(message);
});
