import type { Transaction } from "@/lib/db/client";
import { DEFAULT_WEIGHTS, type Weights, weightsSchema } from "@/lib/grouping/similarity/evidence";
import { FrameIndex, frameKeysOf, type IndexEntry } from "@/lib/grouping/similarity/frame-index";
import type { Profile } from "@/lib/grouping/similarity/profile";

// For code that has already checked its scope.

export async function readWeights(tx: Transaction, projectId: number): Promise<Weights> {
  const lesson = await tx.lesson.findUnique({ where: { projectId }, select: { weights: true } });
  return lesson?.weights ? weightsSchema.parse(lesson.weights) : DEFAULT_WEIGHTS;
}

export async function readEntries(
  tx: Transaction,
  projectId: number,
  keys: string[],
): Promise<Map<string, IndexEntry>> {
  if (keys.length === 0) return new Map();
  // One JSON value is read several times faster than thousands of rows.
  const [{ entries }] = await tx.$queryRaw<[{ entries: [key: string, count: number, latest: number[]][] | null }]>`
    SELECT json_agg(json_build_array(key, count, latest)) AS entries FROM unnest(${[...new Set(keys)]}::text[]) AS wanted,
    LATERAL (SELECT * FROM frame_entries WHERE project_id = ${projectId} AND key = wanted LIMIT 1) found`;
  return new Map(entries?.map(([key, count, latest]) => [key, { count, latest }]));
}

/** Enough of the project's index to weigh these profiles. */
export async function readIndexFor(tx: Transaction, projectId: number, profiles: Profile[]): Promise<FrameIndex> {
  return new FrameIndex(await readEntries(tx, projectId, profiles.flatMap(frameKeysOf)));
}
