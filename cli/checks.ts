import type { Embedder } from "@/lib/embeddings/embedder";
import { MODEL_DIMENSIONS, MODEL_NAME } from "@/lib/embeddings/model";
import { messageOf } from "@/lib/errors";
import { checkKey } from "@/lib/models/check-key";
import { MODEL_ID } from "@/lib/models/language-model";
import type { Settings } from "@/lib/settings";

export interface Check {
  name: "database" | "owner" | "model" | "key";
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

export function checkEmbeddingModel(embedder: Embedder, checkStored?: () => Promise<void>): Promise<Check> {
  return attempt("model", async () => {
    await embedder.load();
    await checkStored?.();
    return `${MODEL_NAME} makes vectors of ${MODEL_DIMENSIONS} dimensions`;
  });
}

export async function checkLanguageModel({ anthropicApiKey, anthropicOrigin }: Settings): Promise<Check> {
  if (!anthropicApiKey) {
    return {
      name: "key",
      status: "warning",
      detail: "No language model is set up, so chat answers common questions only. Set ANTHROPIC_API_KEY.",
    };
  }
  return attempt("key", async () => {
    await checkKey(anthropicApiKey, anthropicOrigin);
    return `${anthropicOrigin} accepts the key for ${MODEL_ID}`;
  });
}
