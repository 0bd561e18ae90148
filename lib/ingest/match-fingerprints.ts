import type { Transaction } from "@/lib/db/client";
import { FrameIndex, frameKeysOf, keysOf } from "@/lib/grouping/similarity/frame-index";
import { type Known, type Match, Matcher } from "@/lib/grouping/similarity/matcher";
import { type Profile, profileSchema } from "@/lib/grouping/similarity/profile";
import { readEntries, readWeights } from "@/lib/queries/similarity-state";

export interface Newcomer {
  id: number;
  profile: Profile;
  /** Set where its issue is decided already. */
  founderId?: number;
}

async function readKnown(tx: Transaction, ids: number[]): Promise<Map<number, Known>> {
  if (ids.length === 0) return new Map();
  const rows = await tx.$queryRaw<{ id: number; founderId: number; profile: unknown }[]>`
    WITH candidates AS (
      SELECT found.* FROM unnest(${[...new Set(ids)]}::int[]) AS wanted,
      LATERAL (SELECT id, founder_id FROM fingerprints WHERE id = wanted LIMIT 1) found
    )
    SELECT found.* FROM (SELECT id FROM candidates UNION SELECT founder_id FROM candidates) wanted,
    LATERAL (SELECT id, founder_id AS "founderId", profile FROM fingerprints WHERE id = wanted.id AND profile IS NOT NULL LIMIT 1) found`;
  // One that cannot be read is not compared. It must not stop every later event that is like it.
  return new Map(
    rows.flatMap(({ id, founderId, profile }) => {
      const { data } = profileSchema.safeParse(profile);
      return data ? [[id, { founderId, profile: data }]] : [];
    }),
  );
}

/**
 * Runs the matcher that `triage` runs, on just the part of the project that these fingerprints touch, and enters them
 * in the index. Needs the project's lock.
 */
export async function matchFingerprints(tx: Transaction, projectId: number, newcomers: Newcomer[]) {
  const matches = new Map<number, Match | undefined>();
  if (newcomers.length === 0) return matches;
  const ownKeys = new Set(newcomers.flatMap(({ profile }) => keysOf(profile)));
  const own = await readEntries(tx, projectId, [...ownKeys]);

  // A dry run tells which stored fingerprints the real one will ask for.
  const rehearsal = new FrameIndex(new Map(own));
  const known = await readKnown(
    tx,
    newcomers.flatMap(({ id, profile }) => rehearsal.add(id, profile)),
  );
  const theirKeys = [...known.values()]
    .flatMap(({ profile }) => frameKeysOf(profile))
    .filter((key) => !ownKeys.has(key));
  const index = new FrameIndex(new Map([...own, ...(await readEntries(tx, projectId, theirKeys))]));

  const matcher = new Matcher(await readWeights(tx, projectId), index, known);
  for (const { id, profile, founderId } of newcomers) {
    matches.set(id, matcher.add(id, profile));
    if (founderId !== undefined) known.set(id, { profile, founderId });
  }

  await tx.$executeRaw`
    INSERT INTO frame_entries (project_id, key, count, latest)
    SELECT ${projectId}, * FROM json_to_recordset(${JSON.stringify([...ownKeys].map((key) => ({ key, ...index.entries.get(key) })))}::json)
      AS r (key text, count int, latest int[])
    ON CONFLICT (project_id, key) DO UPDATE SET count = excluded.count, latest = excluded.latest`;
  return matches;
}
