import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, sql } from "@/lib/db/client";
import { withProjectLock } from "@/lib/db/locks";
import { enqueue } from "@/lib/db/queues";
import { packVector, vectorFrom } from "@/lib/db/vector";
import { type VectorModel, wantedModel } from "@/lib/embeddings/vector-model";
import { checkpoint, type WorkOptions } from "@/lib/progress";
import { inTurn } from "@/lib/turns";
import { makeVectors } from "./make-vectors";

/** Throws away a project's vectors and what was made of them. Clusters stay as they are until new vectors say otherwise. */
export function startOver(scope: Scope): Promise<void> {
  const projectId = allowedProject(scope, "ingest");
  const { name } = wantedModel();
  return withProjectLock(projectId, async (tx) => {
    await tx.embedding.deleteMany({ where: { projectId } });
    await tx.adapter.deleteMany({ where: { projectId } });
    await tx.mapLayout.deleteMany({ where: { projectId } });
    await tx.stagedEmbedding.deleteMany({ where: { projectId, model: { not: name } } });
    await tx.fingerprint.updateMany({ where: { projectId }, data: { embedded: false } });
    await tx.passage.updateMany({ where: { projectId }, data: { model: "" } });
    await tx.issue.updateMany({ where: { projectId }, data: { clustered: false } });
    await tx.project.update({ where: { id: projectId }, data: { embeddingModel: name } });
    await enqueue(tx, "embed", projectId);
    await enqueue(tx, "embed-passages", projectId);
  });
}

async function stage(scope: Scope, model: VectorModel, options: WorkOptions): Promise<void> {
  const { projectId } = scope;
  const where = { projectId, NOT: { staged: { model: model.name } } };
  const total = await db().fingerprint.count({ where });
  for (let [done, after] = [0, 0]; ;) {
    const batch = await db().fingerprint.findMany({
      where: { ...where, id: { gt: after } },
      select: { id: true, meaning: true },
      orderBy: { id: "asc" },
      take: model.batch,
    });
    if (batch.length === 0) return;
    const [ids, texts] = [batch.map(({ id }) => id), batch.map(({ meaning }) => meaning)];
    const vectors = await makeVectors(scope, model, batch, options.signal);
    // A fingerprint may have been merged or erased meanwhile.
    await withProjectLock(
      projectId,
      (tx) => tx.$executeRaw`
        INSERT INTO staged_embeddings (fingerprint_id, project_id, model, vector)
        SELECT id, ${projectId}, ${model.name}, ${vectorFrom(sql`vector`)}
        FROM unnest(${ids}::int[], ${texts}::text[], ${vectors.map(packVector)}::text[]) AS new (id, meaning, vector) JOIN fingerprints USING (id, meaning)
        ON CONFLICT (fingerprint_id) DO UPDATE SET model = excluded.model, vector = excluded.vector`,
    );
    [done, after] = [done + batch.length, ids.at(-1) ?? after];
    await checkpoint(options, { step: `Embedding again with ${model.name}`, done, total: Math.max(total, done) });
  }
}

/**
 * Moves a project to the model that the settings ask for. Its old vectors serve until every new one is made, so a wrong
 * key loses nothing. The new ones are then searched where they lie, while `embedWaiting` moves them into the index.
 */
export function changeModel(scope: Scope, options: WorkOptions = {}): Promise<void> {
  const projectId = allowedProject(scope, "ingest");
  return inTurn(`model ${projectId}`, async () => {
    const model = wantedModel();
    const isDue = async () =>
      (await db().project.count({ where: { id: projectId, embeddingModel: { not: model.name } } })) > 0;
    if (await isDue()) await stage(scope, model, options);
    if (await isDue()) await startOver(scope);
  });
}
