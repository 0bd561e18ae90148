import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, sql } from "@/lib/db/client";
import { decodeVector, encoded } from "@/lib/db/vector";
import { modelOf, type VectorModel } from "@/lib/embeddings/vector-model";
import { checkpoint, type WorkOptions } from "@/lib/progress";
import { inTurn } from "@/lib/turns";
import { makeVectors } from "./make-vectors";
import { type Embedded, place } from "./place";

/** A request may wait behind one commit. */
const PLACED_AT_ONCE = 16;
const PAGE = 512;

interface Waiting {
  id: number;
  meaning: string;
  /** Where a change of model has made its vector already. */
  staged: string | null;
}

function waitingFingerprints(projectId: number, model: VectorModel, id?: number): Promise<Waiting[]> {
  return db().$queryRaw`
    SELECT id, meaning, (SELECT ${encoded(sql`vector`)} FROM staged_embeddings WHERE fingerprint_id = f.id AND model = ${model.name}) AS staged
    FROM fingerprints f WHERE project_id = ${projectId} AND NOT embedded AND ${id === undefined ? sql`true` : sql`id = ${id}`}
    ORDER BY id LIMIT ${PAGE}`;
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
  let placed = 0;
  for (let at = 0; at < vectors.length; at += PLACED_AT_ONCE)
    placed += await place(projectId, model.name, vectors.slice(at, at + PLACED_AT_ONCE));
  return placed;
}

/** Embeds every fingerprint of the project that has no vector yet. Answers how many there were. */
export function embedWaiting(scope: Scope, options: WorkOptions = {}): Promise<number> {
  const projectId = allowedProject(scope, "ingest");
  return inTurn(`embed ${projectId}`, async () => {
    const total = await db().fingerprint.count({ where: { projectId, embedded: false } });
    for (let done = 0; ;) {
      // It may change between two pages.
      const model = await modelOf(projectId);
      const page = model ? await waitingFingerprints(projectId, model) : [];
      if (!model || page.length === 0) return done;
      // A batch is padded to its longest text, so like lengths go together.
      page.sort((a, b) => a.meaning.length - b.meaning.length);
      const nextVectors = () => vectorsOf(scope, model, page.splice(0, model.batch), options.signal);
      for (let vectors = await nextVectors(); vectors.length > 0;) {
        // The model works on the next batch while the database stores this one.
        const [next, placed] = await Promise.all([nextVectors(), placeAll(projectId, model, vectors)]);
        vectors = next;
        done += placed;
        await checkpoint(options, { step: "Embedding fingerprints", done, total: Math.max(total, done) });
      }
    }
  });
}

/** Embeds one fingerprint ahead of the queue, for a sender who waits to hear its cluster. */
export function embedNow(scope: Scope, model: VectorModel, fingerprintId: number): Promise<void> {
  const projectId = allowedProject(scope, "ingest");
  return inTurn(`fingerprint ${fingerprintId}`, async () => {
    const waiting = await waitingFingerprints(projectId, model, fingerprintId);
    await placeAll(projectId, model, await vectorsOf(scope, model, waiting));
  });
}
