import type { Transaction } from "@/lib/db/client";

/**
 * Tells the miners the patterns of those issues that a person has told apart from another. Were they to widen, the
 * lines of two issues could become one fingerprint, and no correction could part them again. Needs the project's lock.
 */
export async function pinCorrectedPatterns(tx: Transaction, projectId: number, issueIds: number[]): Promise<void> {
  await tx.$executeRaw`
    UPDATE log_patterns p SET pinned = NOT pinned,
      revision = (SELECT max(revision) + 1 FROM log_patterns WHERE project_id = ${projectId})
    WHERE project_id = ${projectId}
      AND id IN (SELECT pattern_id FROM fingerprints WHERE issue_id = ANY(${issueIds}::int[]))
      AND pinned <> EXISTS (
        SELECT FROM fingerprints f JOIN fingerprints fellow ON fellow.issue_id = f.issue_id
          JOIN labelled_pairs l ON fellow.id IN (l.first_id, l.second_id)
        WHERE f.project_id = ${projectId} AND f.pattern_id = p.id AND NOT l.same
      )`;
}
