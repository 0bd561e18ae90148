import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, sql, type Transaction } from "@/lib/db/client";
import { withProjectLock } from "@/lib/db/locks";
import { enqueue } from "@/lib/db/queues";
import { decodeVector, encoded } from "@/lib/db/vector";
import { digest } from "@/lib/grouping/fingerprint";
import { inTurn } from "@/lib/turns";
import { offThread } from "./off-thread";

/** The newest are kept. This bounds the time of a fit. */
const MOST_PAIRS = 2000;

interface Word {
  correctionId: number;
  firstId: number;
  secondId: number;
  same: boolean;
}

/** The latest word on each pair, the newest first. */
function readWords(projectId: number): Promise<Word[]> {
  return db().$queryRaw`
    SELECT * FROM (
      SELECT DISTINCT ON (p.first_id, p.second_id) c.id AS "correctionId", p.first_id AS "firstId", p.second_id AS "secondId", p.same
      FROM corrections c JOIN labelled_pairs p ON p.correction_id = c.id
      WHERE c.project_id = ${projectId} AND c.undone_at IS NULL ORDER BY p.first_id, p.second_id, c.id DESC
    ) latest ORDER BY 1 DESC, 2, 3`;
}

async function withVectors(words: Word[]) {
  const rows = await db().$queryRaw<{ id: number; vector: string }[]>`
    SELECT fingerprint_id AS id, ${encoded(sql`vector`)} AS vector FROM embeddings
    WHERE fingerprint_id = ANY(${words.flatMap(({ firstId, secondId }) => [firstId, secondId])}::int[])`;
  const vectors = new Map(rows.map(({ id, vector }) => [id, decodeVector(vector)]));
  return words.flatMap((word) => {
    const [first, second] = [vectors.get(word.firstId), vectors.get(word.secondId)];
    return first && second ? [{ ...word, first, second }] : [];
  });
}

/** Every comparison changes with the adapter, so every issue is due. Clusters keep their ids and names as ever. */
async function clusterAgain(tx: Transaction, projectId: number): Promise<void> {
  await tx.issue.updateMany({ where: { projectId, clustered: true }, data: { clustered: false } });
  await enqueue(tx, "cluster", projectId);
}

/**
 * Fits an adapter to the project's labelled pairs, and adopts it if it beats the present one on pairs held out. A
 * present one that rests on a pair since undone or contradicted is dropped.
 * @returns `before` and `after` are balanced accuracies, missing where the pairs are too few.
 */
export function learnAdapter(
  scope: Scope,
): Promise<{ pairs: number; adopted: boolean; before?: number; after?: number }> {
  const projectId = allowedProject(scope, "write");
  return inTurn(`adapter ${projectId}`, async () => {
    const words = await readWords(projectId);
    const present = await db().adapter.findUnique({ where: { projectId } });
    const isKnown = ({ correctionId }: Word) => correctionId <= (present?.lastCorrectionId ?? 0);
    const undone = present !== null && present.pairsDigest !== digest(words.filter(isKnown), 32);

    const pairs = await withVectors(words.slice(0, MOST_PAIRS));
    const { adapter, ...scores } = await offThread(
      "chooseAdapter",
      pairs.map((pair) => ({ ...pair, known: !undone && isKnown(pair) })),
    );
    if (adapter || undone) {
      await withProjectLock(projectId, async (tx) => {
        await tx.adapter.deleteMany({ where: { projectId } });
        if (adapter) {
          const { before = 0, after = 0 } = scores;
          const basis = { lastCorrectionId: words[0]?.correctionId ?? 0, pairsDigest: digest(words, 32) };
          await tx.adapter.create({ data: { projectId, ...adapter, ...basis, pairs: pairs.length, before, after } });
        }
        await clusterAgain(tx, projectId);
      });
    }
    return { pairs: pairs.length, adopted: adapter !== undefined, ...scores };
  });
}
