import { MODEL_NAME, type ModelSource } from "./model";

/** Fetches the model's files that are missing. */
export async function download({ modelDir, modelHub }: ModelSource): Promise<void> {
  const { env, LogLevel, pipeline } = await import("@huggingface/transformers");
  Object.assign(env, { cacheDir: modelDir, remoteHost: modelHub, logLevel: LogLevel.NONE });
  const session_options = { intraOpNumThreads: 1 };
  await (await pipeline("feature-extraction", MODEL_NAME, { dtype: "q8", session_options })).dispose();
}
