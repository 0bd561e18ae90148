import { setTimeout as sleep } from "node:timers/promises";
import type { Scope } from "@/lib/auth/scope";
import { runtime } from "@/lib/runtime/current";
import type { ModelStatus } from "./embedder";
import { modelOf, type VectorModel, wantedModel } from "./vector-model";

/** Loading from disk takes a second or two. */
const LONGEST_LOAD_MS = 15_000;

const loadingFor = (status: ModelStatus) =>
  status.state === "loading" && status.since ? Date.now() - status.since : 0;

/** Why a model is known to make no vectors now. An alias's faults are the gateway's to tell. */
export function faultOf({ alias }: VectorModel): string | null {
  const status = runtime().embedder.status();
  if (alias) return null;
  if (status.state === "unavailable") return status.reason;
  return loadingFor(status) > LONGEST_LOAD_MS ? "The embedding model is still being downloaded." : null;
}

/** Why the project's vectors cannot be made or compared now, or null when nothing is known to be wrong. */
export async function embeddingFault({ projectId }: Scope): Promise<string | null> {
  const model = await modelOf(projectId);
  if (model) return faultOf(model);
  return faultOf(wantedModel()) ?? `The project's vectors are being made again with ${wantedModel().name}.`;
}

/** For requests, which can wait for the model to load from disk but not for a download. The time counts from when loading began. */
export async function modelWithin({ projectId }: Scope, milliseconds: number): Promise<VectorModel | null> {
  const { embedder } = runtime();
  const model = await modelOf(projectId);
  if (!model || model.alias) return model;
  if (embedder.status().state === "loading") {
    const patience = new AbortController();
    await Promise.race([
      embedder.load(),
      sleep(Math.max(0, milliseconds - loadingFor(embedder.status())), null, { signal: patience.signal }),
    ]).catch(() => {});
    patience.abort();
  }
  return embedder.status().state === "ready" ? model : null;
}
