// Entering a vector in the HNSW index and searching that costs more than making the vector. So a large backlog finds
// its neighbours in memory, and enters the index afterwards.
import { NEIGHBOUR_SIMILARITY, NEIGHBOURS } from "@/lib/clustering/thresholds";
import { db, sql } from "@/lib/db/client";
import { decodeVector, encoded } from "@/lib/db/vector";
import type { compare, Vectors } from "@/lib/embeddings/compare";
import { MODEL_DIMENSIONS } from "@/lib/embeddings/model";
import { startThread } from "@/lib/embeddings/start-thread";
import type { WorkOptions } from "@/lib/progress";
import { indexVectors, isIndexBehind } from "./index-vectors";
import type { Embedded } from "./place";

/** Fewer go through the index in less time than a thread takes to start. */
const LEAST_WAITING = 64;
/** Reading this many stored vectors costs as much as taking one new one through the index. */
const READS_PER_INSERT = 50;
/** 300 MB. Around here, comparing a vector with all the others costs as much as the index does. */
const MOST_VECTORS = 200_000;
const VECTORS_PER_READ = 500;

function packed(vectors: { fingerprintId: number; vector: ArrayLike<number> }[]): Vectors {
  const values = new Float32Array(vectors.length * MODEL_DIMENSIONS);
  for (const [row, { vector }] of vectors.entries()) values.set(vector, row * MODEL_DIMENSIONS);
  return { ids: vectors.map(({ fingerprintId }) => fingerprintId), values };
}

/** For one run over a project's waiting fingerprints, in the order of their ids. */
export class Backlog {
  private held?: { thread: ReturnType<typeof startThread>; model: string; count: number; lastId: number };

  constructor(
    private readonly projectId: number,
    private readonly options: WorkOptions,
  ) {}

  /** The batch with each one's neighbours, or as it is where the index finds them sooner. */
  async withNeighbours(model: string, batch: Embedded[]): Promise<Embedded[]> {
    if (this.held && (this.held.model !== model || this.held.count > MOST_VECTORS)) await this.close();
    if (!this.held && (batch.length < LEAST_WAITING || !(await this.isWorthHolding()))) return batch;
    const held = (this.held ??= { thread: startThread(1), model, count: 0, lastId: 0 });

    // At first this is the whole project, and later only what others have embedded meanwhile.
    const lastId = Math.max(...batch.map(({ fingerprintId }) => fingerprintId));
    while (held.lastId < lastId) {
      const stored = await this.storedBetween(held.lastId, lastId);
      if (stored.length > 0) await held.thread.run(packed(stored), { name: "keep" });
      held.count += stored.length;
      held.lastId = stored[VECTORS_PER_READ - 1]?.fingerprintId ?? lastId;
    }
    held.count += batch.length;
    const task = { ...packed(batch), most: NEIGHBOURS, least: NEIGHBOUR_SIMILARITY };
    const found = (await held.thread.run(task, { name: "compare" })) as Awaited<ReturnType<typeof compare>>;
    return batch.map((embedded, position) => ({ ...embedded, neighbours: found[position] ?? [] }));
  }

  async close(): Promise<void> {
    await this.held?.thread.close();
    this.held = undefined;
  }

  private async isWorthHolding(): Promise<boolean> {
    const { projectId } = this;
    const waiting = await db().fingerprint.count({
      where: { projectId, embedded: false },
      take: MOST_VECTORS / READS_PER_INSERT,
    });
    const most = (await isIndexBehind(projectId)) ? MOST_VECTORS : waiting * READS_PER_INSERT;
    if ((await db().embedding.count({ where: { projectId }, take: most })) < most) return true;
    // Each of so many would otherwise scan all that is still outside the index.
    if (most === MOST_VECTORS) await indexVectors(projectId, this.options);
    return false;
  }

  private async storedBetween(after: number, lastId: number) {
    const rows = await db().$queryRaw<{ id: number; vector: string }[]>`
      SELECT id, ${encoded(sql`e.vector`)} AS vector
      FROM unnest(fingerprint_ids(${this.projectId}, true, ${after}, ${lastId}, ${VECTORS_PER_READ})) AS id,
        LATERAL (SELECT vector FROM embeddings WHERE fingerprint_id = id LIMIT 1) e
      ORDER BY id`;
    return rows.map(({ id, vector }) => ({ fingerprintId: id, vector: decodeVector(vector) }));
  }
}
