import { setTimeout as sleep } from "node:timers/promises";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, sql } from "@/lib/db/client";
import { decodeVector, encoded } from "@/lib/db/vector";
import { modelOf, type VectorModel } from "@/lib/embeddings/vector-model";
import { checkpoint, type WorkOptions } from "@/lib/progress";
import { inTurn } from "@/lib/turns";
import { Backlog } from "./backlog";
import { isIndexBehind } from "./index-vectors";
import { makeVectors } from "./make-vectors";
import { type Embedded, place } from "./place";

/** A request may wait behind one commit, and the index makes that slow. */
const INDEXED_AT_ONCE = 16;
/** For the built-in model. A remote one is not paid for a batch that a failure before it would throw away. */
const BATCHES_AHEAD = 3;
const LOOK_AGAIN_MS = 20;

interface Waiting {
  id: number;
  meaning: string;
  isLog: boolean;
  /** Where a change of model has made its vector already. */
  staged: string | null;
}

function waitingFingerprints(
  projectId: number,
  model: VectorModel,
  after: number,
  last = 2 ** 31 - 1,
): Promise<Waiting[]> {
  return db().$queryRaw`
    SELECT id, meaning, pattern_id IS NOT NULL AS "isLog", (SELECT ${encoded(sql`vector`)} FROM staged_embeddings WHERE fingerprint_id = f.id AND model = ${model.name}) AS staged
    FROM unnest(fingerprint_ids(${projectId}, false, ${after}, ${last}, ${model.batch})) AS wanted,
      LATERAL (SELECT * FROM fingerprints WHERE id = wanted LIMIT 1) f
    ORDER BY id`;
}

async function vectorsOf(
  scope: Scope,
  model: VectorModel,
  batch: Waiting[],
  signal?: AbortSignal,
): Promise<Embedded[]> {
  const made = await makeVectors(
    scope,
    model,
    batch.filter(({ staged }) => !staged),
    signal,
  );
  return batch.map(({ id, staged }) => ({
    fingerprintId: id,
    vector: staged ? Array.from(decodeVector(staged)) : (made.shift() ?? []),
  }));
}

async function placeAll(projectId: number, model: VectorModel, vectors: Embedded[]): Promise<number> {
  const isOneCommit = vectors.length < 2 || vectors[0]?.neighbours !== undefined;
  const size = isOneCommit ? vectors.length : (await isIndexBehind(projectId)) ? 1 : INDEXED_AT_ONCE;
  let placed = 0;
  for (let at = 0; at < vectors.length; at += size)
    placed += await place(projectId, model.name, vectors.slice(at, at + size));
  return placed;
}

export interface EmbedOptions extends WorkOptions {
  /** While this holds, more fingerprints are being stored, and are waited for. */
  isFilling?: () => boolean;
}

/** One pass over the waiting fingerprints. The model works on later batches while the caller stores one. */
async function* batchesOf(scope: Scope, { signal, isFilling }: EmbedOptions) {
  const started: { model: VectorModel; vectors: Promise<Embedded[]> }[] = [];
  for (let after = 0; ;) {
    signal?.throwIfAborted();
    const isMoreComing = isFilling?.() ?? false;
    // It may change between two batches.
    const model = await modelOf(scope.projectId);
    const batch = model ? await waitingFingerprints(scope.projectId, model, after) : [];
    // A pattern may still widen, and its vector would then be that of whichever lines came first.
    const isUnsettled = isMoreComing && batch.some(({ isLog }) => isLog);
    if (model && !isUnsettled && batch.length >= (isMoreComing ? model.batch : 1)) {
      const vectors = vectorsOf(scope, model, batch, signal);
      // Its failure is thrown when its turn comes.
      vectors.catch(() => {});
      started.push({ model, vectors });
      after = batch.at(-1)?.id ?? after;
      if (started.length <= (model.alias ? 0 : BATCHES_AHEAD)) continue;
    }
    const next = started.shift();
    if (next) yield { model: next.model, vectors: await next.vectors };
    else if (isMoreComing) await sleep(isUnsettled ? 10 * LOOK_AGAIN_MS : LOOK_AGAIN_MS);
    else return;
  }
}

/** Embeds every fingerprint of the project that has no vector yet. Answers how many there were. */
export function embedWaiting(scope: Scope, options: EmbedOptions = {}): Promise<number> {
  const projectId = allowedProject(scope, "ingest");
  return inTurn(`embed ${projectId}`, async () => {
    const backlog = new Backlog(projectId, options);
    let [done, total] = [0, 0];
    try {
      // Erasing, or a change of model, may make fingerprints wait again that a pass has left behind.
      for (let isDue = true; isDue;) {
        isDue = false;
        for await (const { model, vectors } of batchesOf(scope, options)) {
          isDue = true;
          done += await placeAll(projectId, model, await backlog.withNeighbours(model.name, vectors));
          // Until then the filling has a progress of its own, and there is no total.
          if (options.isFilling?.()) continue;
          if (done >= total) total = done + (await db().fingerprint.count({ where: { projectId, embedded: false } }));
          await checkpoint(options, { step: "Embedding fingerprints", done, total });
        }
      }
      return done;
    } finally {
      await backlog.close();
    }
  });
}

/** Embeds one fingerprint ahead of the queue, for a sender who waits to hear its cluster. */
export function embedNow(scope: Scope, model: VectorModel, fingerprintId: number): Promise<void> {
  const projectId = allowedProject(scope, "ingest");
  return inTurn(`fingerprint ${fingerprintId}`, async () => {
    const waiting = await waitingFingerprints(projectId, model, fingerprintId - 1, fingerprintId);
    await placeAll(projectId, model, await vectorsOf(scope, model, waiting));
  });
}
