// The worker thread that holds the model, so that embedding never blocks a request.
import { availableParallelism } from "node:os";
import { env, type FeatureExtractionPipeline, LogLevel, pipeline } from "@huggingface/transformers";
import { MODEL_NAME, type ModelSource } from "./model";
import { modelFolder } from "./model-folder";

let extractor: FeatureExtractionPipeline | undefined;

function load({ modelDir, modelHub }: ModelSource) {
  const supplied = modelFolder(modelDir);
  // Once the files are here, nothing asks the hub again.
  Object.assign(env, {
    cacheDir: modelDir,
    remoteHost: modelHub,
    allowRemoteModels: !supplied,
    logLevel: LogLevel.NONE,
  });
  return pipeline("feature-extraction", supplied ?? MODEL_NAME, {
    dtype: "q8",
    // Left alone, the runtime starts a thread per core of the host, even in a container that may use two.
    session_options: { intraOpNumThreads: Math.min(availableParallelism(), 8) },
  });
}

export default async function embed({ source, texts }: { source: ModelSource; texts: string[] }): Promise<number[][]> {
  extractor ??= await load(source);
  return (await extractor(texts, { pooling: "mean", normalize: true })).tolist() as number[][];
}
