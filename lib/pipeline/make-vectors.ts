import type { Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import type { VectorModel } from "@/lib/embeddings/vector-model";

/** What each fingerprint's meaning was made from, by which a remote model is spared the private values in it. */
async function originsOf(ids: number[]): Promise<Map<number, unknown>> {
  const rows = await db().$queryRaw<{ id: number }[]>`
    SELECT f.id, f.title, f.first_event_id AS error_id, left(e.message, 2000) AS message, left(e.details->'exceptions'->-1->>'message', 2000) AS cause
    FROM fingerprints f LEFT JOIN LATERAL (SELECT * FROM events WHERE project_id = f.project_id AND event_id = f.first_event_id LIMIT 1) e ON true
    WHERE f.id = ANY(${ids}::int[])`;
  return new Map(rows.map(({ id, ...origin }) => [id, origin]));
}

export async function makeVectors(
  scope: Scope,
  model: VectorModel,
  fingerprints: { id: number; meaning: string }[],
  signal?: AbortSignal,
): Promise<number[][]> {
  if (fingerprints.length === 0) return [];
  const origins = model.alias ? await originsOf(fingerprints.map(({ id }) => id)) : undefined;
  const items = fingerprints.map(({ id, meaning }) => ({ text: meaning, origin: origins?.get(id) }));
  return model.embed({ scope, purpose: "embedding", signal }, items);
}
