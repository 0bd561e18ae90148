import { allowedProject, type Scope } from "@/lib/auth/scope";
import { DisjointSets } from "@/lib/clustering/disjoint-sets";
import { db } from "@/lib/db/client";
import { areComparable, evidenceOf } from "@/lib/grouping/similarity/evidence";
import { type LabelledPair, learn, type Lesson } from "@/lib/grouping/similarity/learn";
import { Matcher } from "@/lib/grouping/similarity/matcher";
import { profileSchema } from "@/lib/grouping/similarity/profile";
import { readIndexFor } from "@/lib/queries/similarity-state";

/** The latest. It keeps a fit to a fraction of a second. */
const MOST_PAIRS = 1000;

async function readPairs(projectId: number): Promise<LabelledPair[]> {
  const rows = await db().$queryRaw<{ a: number; b: number; same: boolean; ours: unknown; theirs: unknown }[]>`
    SELECT l.first_id AS a, l.second_id AS b, l.same, ours.profile AS ours, theirs.profile AS theirs FROM (
      SELECT DISTINCT ON (first_id, second_id) l.* FROM corrections c JOIN labelled_pairs l ON l.correction_id = c.id
      WHERE c.project_id = ${projectId} ORDER BY first_id, second_id, c.id DESC
    ) l JOIN fingerprints ours ON ours.id = l.first_id JOIN fingerprints theirs ON theirs.id = l.second_id
    WHERE ours.profile IS NOT NULL AND theirs.profile IS NOT NULL ORDER BY l.correction_id DESC, a, b LIMIT ${MOST_PAIRS}`;
  const pairs = rows
    .map((row) => ({ ...row, ours: profileSchema.parse(row.ours), theirs: profileSchema.parse(row.theirs) }))
    .filter(({ ours, theirs }) => areComparable(ours, theirs));
  const matcher = new Matcher(
    undefined,
    await readIndexFor(
      db(),
      projectId,
      pairs.flatMap(({ ours, theirs }) => [ours, theirs]),
    ),
  );

  const linked = new DisjointSets(pairs.length);
  const firstWith = new Map<number, number>();
  for (const [position, { a, b }] of pairs.entries()) {
    for (const id of [a, b]) {
      linked.join(position, firstWith.get(id) ?? position);
      firstWith.set(id, position);
    }
  }
  return (
    linked
      .group(pairs)
      .flatMap((members, group) =>
        members.map(({ ours, theirs, same }) => ({
          group,
          same,
          evidence: evidenceOf(matcher.weighed(theirs), matcher.weighed(ours)),
        })),
      )
      // Two that have nothing in common teach nothing about weighing what they have.
      .filter(({ evidence }) => evidence.stack + evidence.message > 0)
  );
}

/** Fits the project's similarity to its corrections. It applies to the fingerprints that arrive from then on. */
export async function learnWeights(scope: Scope): Promise<Lesson & { pairs: number }> {
  const projectId = allowedProject(scope, "write");
  const learnedAt = new Date();
  const pairs = await readPairs(projectId);
  const lesson = learn(pairs);
  const { weights, before = null, after = null } = lesson;
  const samePairs = pairs.filter(({ same }) => same).length;
  await db().$executeRaw`
    INSERT INTO lessons (project_id, weights, pairs, same_pairs, before, after, learned_at)
    VALUES (${projectId}, ${weights ? JSON.stringify(weights) : null}::jsonb, ${pairs.length}, ${samePairs}, ${before}, ${after}, ${learnedAt})
    ON CONFLICT (project_id) DO UPDATE SET (weights, pairs, same_pairs, before, after, learned_at) =
      (excluded.weights, excluded.pairs, excluded.same_pairs, excluded.before, excluded.after, excluded.learned_at)`;
  return { ...lesson, pairs: pairs.length };
}
