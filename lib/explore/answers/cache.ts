import { hash } from "node:crypto";
import { z } from "zod";
import { db } from "@/lib/db/client";
import type { Alias } from "@/lib/models/alias";
import { type Value, valueSchema } from "@/lib/plan/types";
import { checkpoint } from "@/lib/progress";
import { storableJson } from "@/lib/text";
import type { ModelWork } from "../planner/work";
import type { Run } from "./asking";

const SLICE = 2000;
const storedSchema = z.object({ value: valueSchema, model: z.string() });

/** Of one input, whatever batch it is asked in. */
export function cacheKey({ provider, model, profile }: Alias, { name, instruction, shape }: ModelWork, args: Value[]) {
  return hash("sha256", JSON.stringify([provider, model, profile, name, instruction, shape, args]), "base64url");
}

/** Brings those answers that are cached into `run.known`. */
export async function recallAnswers(run: Run, keys: string[]): Promise<void> {
  const missing = keys.filter((key) => !run.known.has(key));
  for (let done = 0; done < missing.length; done += SLICE) {
    const where = { projectId: run.scope.projectId, key: { in: missing.slice(done, done + SLICE) } };
    for (const { key, answer } of await db().cachedAnswer.findMany({ where }))
      run.known.set(key, storedSchema.parse(JSON.parse(answer)));
    await checkpoint(run, { step: "Reading cached answers", done, total: missing.length });
  }
}

/** At once, so that a run which is stopped has lost nothing that it paid for. */
export async function keepAnswers(run: Run, model: string, answers: [key: string, value: Value][]): Promise<void> {
  for (const [key, value] of answers) run.known.set(key, { value, model });
  if (run.isPrivate || answers.length === 0) return;
  const { projectId } = run.scope;
  const data = answers.map(([key, value]) => ({ projectId, key, answer: storableJson({ value, model }) }));
  await db().cachedAnswer.createMany({ data, skipDuplicates: true });
}
