import { checkpoint } from "@/lib/progress";
import { runtime } from "@/lib/runtime/current";
import { LIMITS, pastLimit } from "@/lib/limits";
import type { Work } from "../planner/work";
import type { Answered, Asking } from "./asking";
import { answerByEmbedding } from "./by-embedding";
import { answerByModel } from "./by-model";
import { answerByReducing } from "./reduce";

const SLICE = 2000;

async function answerInThread({ name, option }: Work & { by: "thread" }, { run, inputs, metrics }: Asking) {
  const { cellsThread, settings } = runtime();
  const answers: Answered[] = [];
  const deadline = Date.now() + LIMITS.querySeconds * 1000;
  let bytes = 0;
  while (answers.length < inputs.length) {
    if (Date.now() > deadline) throw pastLimit("querySeconds");
    const slice = inputs.slice(answers.length, answers.length + SLICE).map(({ args }) => args);
    const outcomes = await cellsThread.run(
      "cells",
      { name, option, inputs: slice, modelDir: settings.modelDir },
      run.signal,
    );
    for (const { value } of outcomes)
      if ((bytes += JSON.stringify(value).length) > LIMITS.queryBytes) throw pastLimit("queryBytes");
    answers.push(...outcomes);
    await checkpoint(run, { step: `Step ${metrics.step}: ${name}`, done: answers.length, total: inputs.length });
  }
  return answers;
}

/** An answer for each of a step's distinct inputs, in their order. */
export function answersFor(work: Work, asking: Asking): Promise<Answered[]> {
  if (work.by === "thread") return answerInThread(work, asking);
  if (work.by === "embedding") return answerByEmbedding(work, asking);
  return work.name === "semantic_reduce" ? answerByReducing(work, asking) : answerByModel(work, asking);
}
