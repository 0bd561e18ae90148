import { operatorScope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { askFor, enqueue } from "@/lib/db/queues";
import { wantedModel } from "@/lib/embeddings/vector-model";
import { UNFINISHED } from "@/lib/explore/runs/runs";
import { endLostRequests } from "@/lib/models/ledger";
import { countWaitingPassages } from "@/lib/passages/embed";
import type { Job } from "./job";
import { rollUp } from "./roll-up";

/** Asks again for work whose job failed, died with its process, or found no model. This is why no job retries. */
export async function sweep(): Promise<void> {
  const projects = await db().project.findMany({
    where: { isDeleted: false, issues: { some: { clustered: false } } },
    select: { id: true },
  });
  for (const { id } of projects) {
    await enqueue(db(), "embed", id);
    await enqueue(db(), "cluster", id);
  }
  // Only the sweep asks for this, so that it comes after the embedding and clustering that people wait for.
  const unindexed = await db().$queryRaw<{ id: number }[]>`
    SELECT p.id FROM projects p, LATERAL (
      SELECT FROM embeddings WHERE project_id = ANY(ARRAY[p.id]) AND NOT indexed ORDER BY project_id LIMIT 1
    ) e WHERE NOT p.is_deleted`;
  for (const { id } of unindexed) await enqueue(db(), "index-vectors", id);
  const untaught = await db().$queryRaw<{ id: number }[]>`
    SELECT DISTINCT project_id AS id FROM corrections c LEFT JOIN lessons l USING (project_id)
    WHERE greatest(c.created_at, c.undone_at) > coalesce(l.learned_at, '-infinity')`;
  for (const { id } of untaught) await enqueue(db(), "learn", id);
  const outdated = await db().project.findMany({
    where: { isDeleted: false, embeddingModel: { not: wantedModel().name } },
    select: { id: true },
  });
  for (const { id } of outdated) await enqueue(db(), "change-model", id);
  for (const { id } of await db().project.findMany({
    where: { isDeleted: false, passages: { some: {} } },
    select: { id: true },
  }))
    if (await countWaitingPassages(operatorScope(id))) await enqueue(db(), "embed-passages", id);
  const unfinished = await db().task.groupBy({
    by: ["projectId"],
    where: { isBuiltIn: true, status: { in: ["pending", "in_progress"] } },
  });
  for (const { projectId } of unfinished) await enqueue(db(), "investigate", projectId);
  for (const { projectId } of await db().queryRun.groupBy({ by: ["projectId"], where: UNFINISHED }))
    await enqueue(db(), "query", projectId);
  await endLostRequests({ all: false });
  if (await db().project.count({ where: { isDeleted: true } })) await askFor(db(), "prune");
}

export const sweepJob: Job = {
  queue: "sweep",
  schedule: "* * * * *",
  run: (_, signal) => sweep().then(() => rollUp(signal)),
};
