import type { Embedder } from "@/lib/embeddings/embedder";
import { MODEL_DIMENSIONS, MODEL_NAME } from "@/lib/embeddings/model";
import { messageOf } from "@/lib/errors";
import { titleOf } from "@/lib/models/alias";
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

export function describeKeys(checks: KeyCheck[], { chains }: Models): Check[] {
  const described = checks.map(({ alias, failed }): Check => {
    const detail = failed?.error.message ?? `${new URL(alias.baseUrl).origin} answers for ${titleOf(alias)}`;
    return { name: "key", status: failed ? "failed" : "ok", detail };
  });
  return chains.chat.length > 0 ? described : [...described, NO_MODEL];
}
