import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { checkStoredModel } from "@/lib/embeddings/availability";
import { checkpoint, type WorkOptions } from "@/lib/progress";
import { runtime } from "@/lib/runtime/current";
import { type Embedded, place } from "./place";
import { inTurn } from "@/lib/turns";

/** A request may wait behind one batch, both in the model's thread and in the database. */
const BATCH = 16;
const PAGE = 512;

interface Waiting {
  id: number;
  meaning: string;
}

function waitingFingerprints(projectId: number, id?: number): Promise<Waiting[]> {
  return db().fingerprint.findMany({
    where: { projectId, embedded: false, id },
    select: { id: true, meaning: true },
    orderBy: { id: "asc" },
    take: PAGE,
  });
}

async function vectorsOf(batch: Waiting[]): Promise<Embedded[]> {
  const vectors = await runtime().embedder.embed(batch.map(({ meaning }) => meaning));
  return batch.map(({ id }, index) => ({ fingerprintId: id, vector: vectors[index] ?? [] }));
}

/** Embeds every fingerprint of the project that has no vector yet. Answers how many there were. */
export function embedWaiting(scope: Scope, options: WorkOptions = {}): Promise<number> {
  const projectId = allowedProject(scope, "ingest");
  return inTurn(`embed ${projectId}`, async () => {
    const total = await db().fingerprint.count({ where: { projectId, embedded: false } });
    if (total === 0) return 0;
    await checkStoredModel();

    let done = 0;
    for (
      let page = await waitingFingerprints(projectId);
      page.length > 0;
      page = await waitingFingerprints(projectId)
    ) {
      // A batch is padded to its longest text, so like lengths go together.
      page.sort((a, b) => a.meaning.length - b.meaning.length);
      let vectors = await vectorsOf(page.splice(0, BATCH));
      while (vectors.length > 0) {
        // The model works on the next batch while the database stores this one.
        const [next, placed] = await Promise.all([
          page.length > 0 ? vectorsOf(page.splice(0, BATCH)) : [],
          place(projectId, vectors),
        ]);
        vectors = next;
        done += placed;
        await checkpoint(options, { step: "Embedding fingerprints", done, total: Math.max(total, done) });
      }
    }
    return done;
  });
}

/** Embeds one fingerprint ahead of the queue, for a sender who waits to hear its cluster. */
export function embedNow(scope: Scope, fingerprintId: number): Promise<void> {
  const projectId = allowedProject(scope, "ingest");
  return inTurn(`fingerprint ${fingerprintId}`, async () => {
    const waiting = await waitingFingerprints(projectId, fingerprintId);
    if (waiting.length > 0) await place(projectId, await vectorsOf(waiting));
  });
}
