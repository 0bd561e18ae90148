import { setTimeout as sleep } from "node:timers/promises";
import { db } from "@/lib/db/client";
import { keepFirstValue } from "@/lib/db/installation-values";
import { AppError } from "@/lib/errors";
import { runtime } from "@/lib/runtime/current";
import type { ModelStatus } from "./embedder";
import { MODEL_DIMENSIONS, MODEL_NAME } from "./model";

/** Loading from disk takes a second or two. */
const LONGEST_LOAD_MS = 15_000;
const MODEL_KEY = "embedding_model";
const THIS_MODEL = `${MODEL_NAME}, ${MODEL_DIMENSIONS} dimensions`;

/** Vectors of different models cannot be compared, so the database remembers which one made its own. */
export async function checkStoredModel(): Promise<void> {
  const stored =
    (await db().installationValue.findUnique({ where: { key: MODEL_KEY } }))?.value ??
    (await keepFirstValue(db(), MODEL_KEY, THIS_MODEL));
  if (stored === THIS_MODEL) return;
  throw new AppError(
    "unavailable",
    `The stored vectors were made by ${stored}, but this version uses ${THIS_MODEL}. Run \`sentrylens embed --rebuild\`.`,
  );
}

/** Throws away every project's vectors, so that they are made again by this version's model. */
export async function forgetVectors(): Promise<void> {
  await db().$transaction([
    db().$executeRaw`TRUNCATE embeddings`,
    db().fingerprint.updateMany({ data: { embedded: false } }),
    db().issue.updateMany({ data: { clustered: false } }),
    db().installationValue.deleteMany({ where: { key: MODEL_KEY } }),
  ]);
}

const loadingFor = (status: ModelStatus) =>
  status.state === "loading" && status.since ? Date.now() - status.since : 0;

/** Why vectors cannot be made or compared now, or null when nothing is known to be wrong. */
export async function embeddingFault(): Promise<string | null> {
  const status = runtime().embedder.status();
  if (status.state === "unavailable") return status.reason;
  if (loadingFor(status) > LONGEST_LOAD_MS) return "The embedding model is still being downloaded.";
  return checkStoredModel().then(
    () => null,
    (error: unknown) => (error instanceof AppError ? error.message : Promise.reject(error)),
  );
}

/** For requests, which can wait for the model to load from disk but not for a download. The time counts from when loading began. */
export async function canEmbedWithin(milliseconds: number): Promise<boolean> {
  const { embedder } = runtime();
  if (embedder.status().state === "loading") {
    const patience = new AbortController();
    await Promise.race([
      embedder.load(),
      sleep(Math.max(0, milliseconds - loadingFor(embedder.status())), null, { signal: patience.signal }),
    ]).catch(() => {});
    patience.abort();
  }
  return embedder.status().state === "ready" && (await embeddingFault()) === null;
}
