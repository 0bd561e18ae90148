import { type Sql, sql } from "@/lib/db/client";
import { isNoise, NOISE } from "./noise";

/** A part of a project's issues. With neither field it is all of them, and the cluster may be `NOISE`. */
export interface Selection {
  clusterId?: number;
  issueId?: number;
}

/** SQL for the issue that an id stands for today. */
export const currentIssueId = (id: number | Sql) =>
  sql`coalesce((SELECT f.issue_id FROM merged_issues m JOIN fingerprints f ON f.id = m.fingerprint_id WHERE m.id = ${id}), ${id})`;

/** SQL for an array of every id that an issue has had: its own, and those of the issues that it has taken in. */
export const idsOfIssue = (id: number | Sql) =>
  sql`(${currentIssueId(id)} || ARRAY(SELECT taken.id FROM fingerprints own JOIN merged_issues taken ON taken.fingerprint_id = own.id WHERE own.issue_id = ${currentIssueId(id)}))`;

/** SQL that is true when the issue aliased `i` is selected. */
export function isSelected(projectId: number, { clusterId, issueId }: Selection): Sql {
  if (issueId !== undefined) return sql`i.project_id = ${projectId} AND i.id = ${currentIssueId(issueId)}`;
  if (clusterId === undefined) return sql`i.project_id = ${projectId}`;
  return sql`i.project_id = ${projectId} AND ${clusterId === NOISE ? isNoise : sql`i.cluster_id = ${clusterId}`}`;
}
