import type { Transaction } from "@/lib/db/client";
import { withProjectLock } from "@/lib/db/locks";
import { type PatternChange, PatternMiner } from "@/lib/grouping/patterns/miner";
import { runtime } from "@/lib/runtime/current";

const MOST_MINERS = 16;

interface Copy {
  miner: PatternMiner;
  revision: number;
}

/** By project, the one used longest ago first. The database has the truth; a copy saves reading it all each time. */
const copiesByRuntime = new WeakMap<object, Map<number, Copy>>();

async function catchUp(tx: Transaction, projectId: number, copy: Copy): Promise<void> {
  const rows = await tx.$queryRaw<
    { id: number; text: string; mergedInto: number | null; pinned: boolean; revision: number }[]
  >`
    SELECT id, text, merged_into AS "mergedInto", pinned, revision FROM log_patterns
    WHERE project_id = ${projectId} AND revision > ${copy.revision} ORDER BY revision`;
  copy.miner.apply(rows.map((row) => ({ ...row, mergedInto: row.mergedInto ?? undefined })));
  copy.revision = rows.at(-1)?.revision ?? copy.revision;
}

async function save(tx: Transaction, projectId: number, copy: Copy): Promise<PatternChange[]> {
  const changes = copy.miner.takeChanges();
  if (changes.length === 0) return changes;
  await tx.$executeRaw`
    INSERT INTO log_patterns (project_id, id, text, merged_into, revision)
    SELECT ${projectId}, id, text, "mergedInto", ${++copy.revision}
    FROM json_to_recordset(${JSON.stringify(changes)}::json) AS r (id int, text text, "mergedInto" int)
    ON CONFLICT (project_id, id) DO UPDATE
    SET text = excluded.text, merged_into = excluded.merged_into, revision = excluded.revision`;
  return changes;
}

/** As the last commit of this process left them, which another may have followed. Not to be changed. */
export const lastPatterns = (projectId: number) => copiesByRuntime.get(runtime())?.get(projectId);

export interface Patterns {
  miner: PatternMiner;
  /** Stores what the miner has learned, and answers with it. */
  save: () => Promise<PatternChange[]>;
}

/** A transaction under the project's lock, with its miner as the last commit of any process left it. */
export async function withPatterns<Result>(
  projectId: number,
  work: (tx: Transaction, patterns: Patterns) => Promise<Result>,
): Promise<Result> {
  const copies = copiesByRuntime.get(runtime()) ?? new Map<number, Copy>();
  copiesByRuntime.set(runtime(), copies);
  const copy = copies.get(projectId) ?? { miner: new PatternMiner(), revision: 0 };
  // It is put back only after the commit, so that a miner which is ahead of the database is never used again.
  copies.delete(projectId);
  const result = await withProjectLock(projectId, async (tx) => {
    await catchUp(tx, projectId, copy);
    return work(tx, { miner: copy.miner, save: () => save(tx, projectId, copy) });
  });
  copies.set(projectId, copy);
  for (const id of [...copies.keys()].slice(0, -MOST_MINERS)) copies.delete(id);
  return result;
}
