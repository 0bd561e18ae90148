import type { Scope } from "@/lib/auth/scope";
import { isAppError } from "@/lib/errors";
import type { Embeddable } from "@/lib/models/embed";
import { modelWithin } from "./availability";
import type { VectorModel } from "./vector-model";

const PATIENCE_MS = 10_000;

/**
 * Gives work that someone waits for a model, and the means to stop it. Undefined where there is no model, or a remote
 * one fails or is slow. The Usage page has its failure.
 */
export async function withModelInTime<Result>(
  scope: Scope,
  work: (model: VectorModel, embed: (items: Embeddable[]) => Promise<number[][]>) => Promise<Result>,
): Promise<Result | undefined> {
  const model = await modelWithin(scope, PATIENCE_MS);
  if (!model) return undefined;
  const signal = AbortSignal.timeout(PATIENCE_MS);
  return work(model, (items) => model.embed({ scope, purpose: "search", signal }, items)).catch((error: unknown) =>
    isAppError(error) || signal.aborted ? undefined : Promise.reject(error),
  );
}
