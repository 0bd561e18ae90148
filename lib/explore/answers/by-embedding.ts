import { LRUCache } from "lru-cache";
import { z } from "zod";
import { similarity } from "@/lib/clustering/vectors";
import { embeddingFault, modelWithin } from "@/lib/embeddings/availability";
import { MODEL_DIMENSIONS } from "@/lib/embeddings/model";
import { AppError } from "@/lib/errors";
import { LIMITS, pastLimit } from "@/lib/limits";
import { aliasFor } from "@/lib/models/current";
import { estimateTokens } from "@/lib/models/tokens";
import { embeddableOf } from "@/lib/passages/embed";
import type { Value } from "@/lib/plan/types";
import { checkpoint } from "@/lib/progress";
import { runtime } from "@/lib/runtime/current";
import { detached, shorten } from "@/lib/text";
import type { Work } from "../planner/work";
import { paid } from "./allowance";
import type { Answered, Asking } from "./asking";

const LOAD_MS = 15_000;
/** No embedding model reads much more. */
const CHARACTERS = 2000;
/** So few take a moment, and make the estimates of the steps after them right. */
const REHEARSED = 200;

const recent = new LRUCache<string, Float32Array>({ max: 10_000 });
const MADE_UP = Float32Array.from({ length: MODEL_DIMENSIONS }, (_, index) => Number(index === 0));

async function vectorsOf(asking: Asking, texts: string[]) {
  const { run, metrics } = asking;
  const model = await modelWithin(run.scope, LOAD_MS);
  if (!model)
    throw new AppError(
      "unavailable",
      (await embeddingFault(run.scope)) ?? "The embedding model is still loading. Try again.",
    );
  metrics.model = model.name;
  const keyOf = (text: string) => `${run.scope.projectId} ${model.name} ${shorten(text, CHARACTERS)}`;
  const vectors = new Map(texts.map((text) => [text, recent.get(keyOf(text))]));
  // A batch is padded to its longest text, so like lengths go together.
  const missing = [...vectors].flatMap(([text, vector]) => (vector ? [] : text)).sort((a, b) => a.length - b.length);
  const alias = model.alias ? aliasFor("embedding") : undefined;
  const isMadeUp = run.rehearsal && (alias ?? missing.length > REHEARSED);
  if (run.rehearsal && isMadeUp) run.rehearsal.embeddings += missing.length;

  for (let done = 0; done < missing.length && (alias ?? !isMadeUp); done += model.batch) {
    const batch = missing.slice(done, done + model.batch);
    const items = batch.map((text) => embeddableOf(model, shorten(text, CHARACTERS)));
    const expected = { inputTokens: estimateTokens(items.map(({ text }) => text).join(" ")), outputTokens: 0 };
    const made = alias
      ? (await paid(asking, { alias, purpose: "embedding", expected }, (caller) => model.embed(caller, items)))?.result
      : await model.embed({ scope: run.scope, purpose: "embedding" }, items);
    for (const [index, text] of batch.entries()) {
      const vector = made?.[index] && Float32Array.from(made[index]);
      vectors.set(text, vector);
      if (vector && !run.isPrivate) recent.set(detached(keyOf(text)), vector);
    }
    await checkpoint(run, {
      step: `Step ${metrics.step}: embedding`,
      done: done + batch.length,
      total: missing.length,
    });
  }
  const fresh = new Set(missing);
  return { of: (text: Value | undefined) => vectors.get(z.string().parse(text)) ?? MADE_UP, fresh, isMadeUp };
}

const rounded = (value: number) => Math.round(value * 1e6) / 1e6;

export async function answerByEmbedding(work: Work & { by: "embedding" }, asking: Asking): Promise<Answered[]> {
  const { run, inputs } = asking;
  // These keep every vector at once.
  if (work.name !== "similarity" && inputs.length > LIMITS.embeddingsPerStep) throw pastLimit("embeddingsPerStep");
  const texts = inputs.flatMap(({ args }) => args.filter((arg) => typeof arg === "string"));
  const vectors = texts.length > 0 ? await vectorsOf(asking, texts) : undefined;
  const vectorOf = (arg: Value | undefined) => Array.from(vectors?.of(arg) ?? z.array(z.number()).parse(arg));

  let values: Value[];
  if ("clusters" in work) {
    const points = { vectors: inputs.map(({ args }) => vectorOf(args[0])), weights: inputs.map(({ rows }) => rows) };
    const found = vectors?.isMadeUp
      ? inputs.map((_, index) => ({ number: (index % work.clusters) + 1, exemplar: index % work.clusters }))
      : await runtime().cellsThread.run("clusters", { ...points, clusters: work.clusters }, run.signal);
    values = found.map(({ number, exemplar }) =>
      work.name === "cluster_number" ? number : (inputs[exemplar]?.args[0] ?? null),
    );
  } else {
    values = inputs.map(({ args: [one, other] }) =>
      work.name === "embed" ? vectorOf(one).map(rounded) : rounded(similarity(vectorOf(one), vectorOf(other))),
    );
  }
  return inputs.map(({ args }, index) => ({
    value: values[index] ?? null,
    model: asking.metrics.model ?? undefined,
    isCached: vectors && args.every((arg) => typeof arg === "string" && !vectors.fresh.has(arg)),
  }));
}
