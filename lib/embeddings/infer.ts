// Calls the two parts of transformers.js that it needs. The whole also loads a second runtime and an image library.
import { join } from "node:path";
import { InferenceSession, Tensor } from "onnxruntime-node";
import { inTurn } from "@/lib/turns";
import { FEW_TEXTS, MODEL_DIMENSIONS, MODEL_WEIGHTS } from "./model";
import { readTokenizer } from "./read-tokenizer";

const MOST_TOKENS = 512;
/** More cores are used by more threads, which never wait for each other. Failures are thrown, so none is logged. */
export const SESSION_OPTIONS = { intraOpNumThreads: 1, logSeverityLevel: 4 } as const;

async function load(folder: string) {
  const tokenizer = readTokenizer(folder);
  return { tokenizer, session: await InferenceSession.create(join(folder, MODEL_WEIGHTS), SESSION_OPTIONS) };
}

type Model = Awaited<ReturnType<typeof load>>;
let loaded: Model | undefined;

/** The direction of the mean of the tokens' vectors. */
function pooled(states: Float32Array): Float32Array {
  const sum = new Float32Array(MODEL_DIMENSIONS);
  for (let start = 0; start < states.length; start += MODEL_DIMENSIONS)
    for (let at = 0; at < MODEL_DIMENSIONS; at++) sum[at] = (sum[at] ?? 0) + (states[start + at] ?? 0);
  const length = Math.hypot(...sum);
  return sum.map((value) => value / length);
}

/**
 * One text at a time is nearly as fast as a batch, and needs neither padding nor much memory. With 8-bit weights a
 * batch also shares its scales, so that a vector would depend on the texts beside it.
 */
async function vectorOf({ tokenizer, session }: Model, text: string): Promise<Float32Array> {
  const ids = BigInt64Array.from(tokenizer.encode(text).ids.slice(0, MOST_TOKENS), BigInt);
  const row = (values: BigInt64Array) => new Tensor(values, [1, ids.length]);
  const { last_hidden_state: states } = await session.run({
    input_ids: row(ids),
    attention_mask: row(new BigInt64Array(ids.length).fill(1n)),
    token_type_ids: row(new BigInt64Array(ids.length)),
  });
  const size = states?.dims.at(-1);
  if (size !== MODEL_DIMENSIONS || !(states?.data instanceof Float32Array))
    throw new Error(`it makes vectors of ${size} dimensions, not ${MODEL_DIMENSIONS}`);
  return pooled(states.data);
}

export async function embed({ folder, texts }: { folder: string; texts: string[] }): Promise<Float32Array[]> {
  const model = await inTurn("load", async () => (loaded ??= await load(folder)));
  async function work() {
    const vectors: Float32Array[] = [];
    for (const text of texts) vectors.push(await vectorOf(model, text));
    return vectors;
  }
  // Batches queue. A search slips in between two texts of one.
  return texts.length > FEW_TEXTS ? inTurn("batch", work) : work();
}
