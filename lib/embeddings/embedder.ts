import { availableParallelism } from "node:os";
import { join } from "node:path";
import type { Piscina } from "piscina";
import { z } from "zod";
import { AppError, messageOf } from "@/lib/errors";
import { FEW_TEXTS, MODEL_FILES, MODEL_NAME, type ModelSource } from "./model";
import { modelFolder } from "./model-folder";
import { startThread } from "./start-thread";

export type ModelStatus =
  { state: "loading"; since?: number } | { state: "ready" } | { state: "unavailable"; reason: string };

export interface Embedder {
  status(): ModelStatus;
  /** Loads the model, downloading it the first time. After a failure, another call tries again. */
  load(): Promise<void>;
  /** Unit vectors, in the order of the texts. */
  embed(texts: string[]): Promise<number[][]>;
  /** For a process that serves no requests, to which a core is otherwise left. */
  takeEveryCore(): void;
  close(): Promise<void>;
}

/** Each holds a copy of the model. */
const MOST_THREADS = 4;

const vectorsSchema = z.array(z.instanceof(Float32Array));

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
  const threads: Piscina[] = [];
  let downloader: Piscina | undefined;
  let cores = Math.max(1, availableParallelism() - 1);
  let folder: string;
  let status: ModelStatus = { state: "loading" };
  let loading: Promise<void> | undefined;

  async function run(texts: string[]): Promise<number[][]> {
    const size = Math.max(FEW_TEXTS, Math.ceil(texts.length / Math.min(cores, MOST_THREADS)));
    const shares = Array.from({ length: Math.ceil(texts.length / size) }, (_, index) => {
      // Only the first stays when there is nothing to do.
      const thread = (threads[index] ??= startThread(index === 0 ? 1 : 0));
      return thread.run({ folder, texts: texts.slice(index * size, (index + 1) * size) }, { name: "embed" });
    });
    return vectorsSchema.parse((await Promise.all(shares)).flat()).map((vector) => Array.from(vector));
  }

  /** In a thread of its own, whose memory goes with it. */
  async function download(): Promise<string> {
    const thread = (downloader = startThread(0));
    await thread.run(source, { name: "download" }).finally(() => thread.destroy());
    return join(modelDir, MODEL_NAME);
  }

  async function warmUp(): Promise<void> {
    // Once the files are here, nothing asks the hub again.
    folder = modelFolder(modelDir) ?? (await download());
    await run(["warm up"]);
  }

  function load(): Promise<void> {
    if (status.state === "loading") status.since ??= Date.now();
    return (loading ??= warmUp().then(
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
    takeEveryCore: () => void (cores = availableParallelism()),
    async close() {
      await Promise.all([downloader?.close(), ...threads.map((thread) => thread.close())]);
    },
  };
}
