import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, sql } from "@/lib/db/client";
import { evidenceOf } from "@/lib/grouping/similarity/evidence";
import { type LabelledPair, learn, type Lesson } from "@/lib/grouping/similarity/learn";
import { Matcher } from "@/lib/grouping/similarity/matcher";
import { profileSchema } from "@/lib/grouping/similarity/profile";
import { readIndexFor } from "@/lib/queries/similarity-state";

/** Of each sort, the latest. It keeps a fit to a fraction of a second. */
const MOST_PAIRS = 500;

/** Each is a fingerprint with the one that it was compared with on arrival. They are the same if they now share an issue. */
async function readPairs(projectId: number): Promise<LabelledPair[]> {
  const compared = sql`
    SELECT f.id, f.issue_id AS "issueId", f.issue_id = other.issue_id AS same, f.profile AS theirs, other.profile AS ours,
      EXISTS (SELECT FROM labelled_pairs WHERE first_id = other.id AND second_id = f.id) AS "isCorrection",
      f.issue_id <> other.issue_id AND EXISTS (SELECT FROM suggestions WHERE fingerprint_id = f.id) AS "isAsked"
    FROM fingerprints f JOIN fingerprints other ON other.id = f.nearest_id WHERE f.project_id = ${projectId}`;
  const rows = await db().$queryRaw<
    { issueId: number; same: boolean; isCorrection: boolean; ours: unknown; theirs: unknown }[]
  >`
    (SELECT * FROM (${compared}) pairs WHERE "isCorrection" ORDER BY id DESC LIMIT ${MOST_PAIRS}) UNION ALL
    (SELECT * FROM (${compared}) pairs WHERE NOT "isCorrection" AND NOT "isAsked" ORDER BY id DESC LIMIT ${MOST_PAIRS})`;
  const pairs = rows.map((row) => ({
    ...row,
    ours: profileSchema.parse(row.ours),
    theirs: profileSchema.parse(row.theirs),
  }));
  const matcher = new Matcher(
    undefined,
    await readIndexFor(
      db(),
      projectId,
      pairs.flatMap(({ ours, theirs }) => [ours, theirs]),
    ),
  );

  return pairs.map(({ ours, theirs, issueId, same, isCorrection }) => ({
    group: issueId,
    same,
    isCorrection,
    evidence: evidenceOf(matcher.weighed(theirs), matcher.weighed(ours)),
  }));
}

/** Fits the project's similarity to its corrections. It applies to the fingerprints that arrive from then on. */
export async function learnWeights(scope: Scope): Promise<Lesson & { pairs: number }> {
  const projectId = allowedProject(scope, "write");
  const learnedAt = new Date();
  const labelled = await readPairs(projectId);
  const pairs = labelled.filter(({ isCorrection }) => isCorrection).length;
  const lesson = learn(labelled);
  const { weights, before = null, after = null } = lesson;
  await db().$executeRaw`
    INSERT INTO lessons (project_id, weights, pairs, before, after, learned_at)
    VALUES (${projectId}, ${weights ? JSON.stringify(weights) : null}::jsonb, ${pairs}, ${before}, ${after}, ${learnedAt})
    ON CONFLICT (project_id) DO UPDATE SET (weights, pairs, before, after, learned_at) =
      (excluded.weights, excluded.pairs, excluded.before, excluded.after, excluded.learned_at)`;
  return { ...lesson, pairs };
}
