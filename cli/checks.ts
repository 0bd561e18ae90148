import type { Embedder } from "@/lib/embeddings/embedder";
import { MODEL_DIMENSIONS, MODEL_NAME } from "@/lib/embeddings/model";
import { messageOf } from "@/lib/errors";
import { inputRoom, LEAST_CHAT_TOKENS, titleOf } from "@/lib/models/alias";
import type { KeyCheck } from "@/lib/models/check-keys";
import type { Models } from "@/lib/models/resolve";

export interface Check {
  name: "database" | "owner" | "model" | "key" | "config";
  status: "ok" | "warning" | "failed";
  /** For anything but "ok": the cause and the remedy. */
  detail: string;
}

export function attempt(name: Check["name"], describe: () => Promise<string>): Promise<Check> {
  return describe().then(
    (detail) => ({ name, status: "ok", detail }),
    (error: unknown) => ({ name, status: "failed", detail: messageOf(error) }),
  );
}

export function checkEmbeddingModel(embedder: Embedder, { chains }: Models): Promise<Check> {
  return attempt("model", async () => {
    const [remote] = chains.embedding;
    if (remote) return `Vectors come from ${titleOf(remote)}`;
    await embedder.load();
    return `${MODEL_NAME} makes vectors of ${MODEL_DIMENSIONS} dimensions`;
  });
}

const NO_MODEL: Check = {
  name: "key",
  status: "warning",
  detail:
    "No language model is set up, so chat answers common questions only. Set ANTHROPIC_API_KEY, or another provider's key.",
};

/** Settings that are well formed, but under which calls would be refused. */
function checkSettings({ aliases, chains, budgets }: Models): Check[] {
  const hasBudget = (budgets.daily ?? budgets.monthly) !== undefined;
  const unpriced = aliases.filter(({ prices, local }) => hasBudget && !prices && !local);
  const small = chains.chat.filter((alias) => inputRoom(alias).tokens < LEAST_CHAT_TOKENS);
  return [
    ...unpriced.map((alias) => `A budget is set, so ${titleOf(alias)} needs its prices.`),
    ...small.map(
      (alias) =>
        `${titleOf(alias)} has too little room for chat's instructions and tools. Raise its ${inputRoom(alias).setting}.`,
    ),
  ].map((detail) => ({ name: "config", status: "failed", detail }));
}

export function describeKeys(checks: KeyCheck[], models: Models): Check[] {
  const described = checks.map(({ alias, failed }): Check => {
    const detail = failed?.error.message ?? `${new URL(alias.baseUrl).origin} answers for ${titleOf(alias)}`;
    return { name: "key", status: failed ? "failed" : "ok", detail };
  });
  return [...described, ...checkSettings(models), ...(models.chains.chat.length > 0 ? [] : [NO_MODEL])];
}
