import { Piscina } from "piscina";
import { z } from "zod";
import { AppError, messageOf } from "@/lib/errors";
import { threadFile } from "@/lib/paths";
import { MODEL_DIMENSIONS, MODEL_FILES, MODEL_NAME, type ModelSource } from "./model";

export type ModelStatus =
  { state: "loading"; since?: number } | { state: "ready" } | { state: "unavailable"; reason: string };

export interface Embedder {
  status(): ModelStatus;
  /** Loads the model, downloading it the first time. After a failure, another call tries again. */
  load(): Promise<void>;
  /** Unit vectors, in the order of the texts. */
  embed(texts: string[]): Promise<number[][]>;
  close(): Promise<void>;
}

const vectorsSchema = z.array(z.array(z.number()));

function unavailable({ modelDir, modelHub }: ModelSource, cause: unknown): AppError {
  const why =
    messageOf(cause) === "fetch failed" ? `${modelHub} cannot be reached` : messageOf(cause).replace(/\.$/, "");
  return new AppError(
    "unavailable",
    `The embedding model ${MODEL_NAME} could not be loaded from ${modelDir}: ${why}. ` +
      `Go online and it is fetched by itself (delete a damaged copy first), or copy ${MODEL_FILES.join(", ")} ` +
      `from huggingface.co/${MODEL_NAME} into a folder and set SENTRYLENS_MODEL_DIR to it.`,
    { cause },
  );
}

export function createEmbedder({ modelDir, modelHub }: ModelSource): Embedder {
  const source = { modelDir, modelHub };
  let thread: Piscina | undefined;
  let status: ModelStatus = { state: "loading" };
  let loading: Promise<void> | undefined;

  async function run(texts: string[]): Promise<number[][]> {
    thread ??= new Piscina({ filename: threadFile("embedding"), minThreads: 1, maxThreads: 1 });
    const vectors = vectorsSchema.parse(await thread.run({ source, texts }));
    const size = vectors[0]?.length;
    if (size !== MODEL_DIMENSIONS) throw new Error(`it makes vectors of ${size} dimensions, not ${MODEL_DIMENSIONS}`);
    return vectors;
  }

  function load(): Promise<void> {
    if (status.state === "loading") status.since ??= Date.now();
    return (loading ??= run(["warm up"]).then(
      () => void (status = { state: "ready" }),
      (cause: unknown) => {
        const error = unavailable(source, cause);
        status = { state: "unavailable", reason: error.message };
        loading = undefined;
        throw error;
      },
    ));
  }

  return {
    status: () => status,
    load,
    async embed(texts) {
      await load();
      return run(texts);
    },
    close: async () => thread?.close(),
  };
}
