import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, empty, sql } from "@/lib/db/client";
import type { CorrectionKind } from "@/lib/db/generated/enums";
import { currentIssueId } from "./selection";

/** SQL for the latest merge or split that must be undone before the one aliased `c` can be, if there is one. */
export const blockingCorrection = sql`(
  SELECT max(later.id) FROM corrections later
  WHERE later.project_id = c.project_id AND later.id > c.id AND later.undone_at IS NULL
    AND later.kind <> 'reject' AND c.kind <> 'reject' AND later.issue_ids && c.issue_ids
)`;

export interface CorrectionRow {
  id: number;
  kind: CorrectionKind;
  /** Null for the command line. */
  by: string | null;
  createdAt: Date;
  undoneAt: Date | null;
  /** The issue that was merged into, the one that was split off, or the older of a rejected pair. */
  targetId: number;
  /** Of the issue that the target is, or is part of, today. */
  title: string | null;
  /** The issues that were merged, the one that was split, or the newer of a rejected pair. */
  otherIds: number[];
  fingerprintIds: number[];
  blockedBy: number | null;
}

/** Newest first. An issue's history includes that of the issues that it has taken in. */
export function listCorrections(
  scope: Scope,
  { issueId, limit }: { issueId?: number; limit: number },
): Promise<CorrectionRow[]> {
  const ofIssue =
    issueId === undefined
      ? empty
      : sql`AND c.issue_ids && array_append(ARRAY(
          SELECT m.id FROM fingerprints f JOIN merged_issues m ON m.fingerprint_id = f.id WHERE f.issue_id = ${currentIssueId(issueId)}
        ), ${currentIssueId(issueId)})`;
  return db().$queryRaw`
    SELECT c.id, c.kind::text, u.email AS "by", c.created_at AS "createdAt", c.undone_at AS "undoneAt", c.target_id AS "targetId",
      array_remove(c.issue_ids, c.target_id) AS "otherIds", c.fingerprint_ids AS "fingerprintIds", ${blockingCorrection} AS "blockedBy",
      (SELECT title FROM issues WHERE id = ${currentIssueId(sql`c.target_id`)})
    FROM corrections c LEFT JOIN users u ON u.id = c.user_id
    WHERE c.project_id = ${allowedProject(scope, "read")} ${ofIssue} ORDER BY c.id DESC LIMIT ${limit}`;
}

export function describeCorrection({
  kind,
  targetId,
  otherIds,
}: Pick<CorrectionRow, "kind" | "targetId" | "otherIds">): string {
  const others = `${otherIds.length === 1 ? "issue" : "issues"} ${otherIds.join(", ")}`;
  return {
    merge: `Merged ${others} into issue ${targetId}`,
    split: `Split issue ${targetId} from ${others}`,
    reject: `Kept ${others} apart from issue ${targetId}`,
  }[kind];
}
