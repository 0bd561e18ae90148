import type { Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { rangeOf } from "@/lib/workflow/range";
import { listActivity } from "./activity";
import { getIssue } from "./get-issue";
import { releasesOfIssues } from "./releases";
import { findSimilar } from "./search-errors";
import { compareTags } from "./tags";

const SIMILAR_SHOWN = 5;

export type IssueDetail = Awaited<ReturnType<typeof getIssueDetail>>;

/** All that is known of an issue apart from its events. For one that has joined another, this is the other. */
export async function getIssueDetail(scope: Scope, issueId: number) {
  const issue = await getIssue(scope, issueId);
  const { id, assigneeId, leadFingerprintId } = issue;
  return {
    ...issue,
    isNew: issue.firstSeen >= rangeOf({}).since,
    assignee:
      assigneeId === null
        ? null
        : await db().user.findUnique({ where: { id: assigneeId }, select: { name: true, email: true } }),
    releases: (await releasesOfIssues(db(), [id])).get(id),
    tags: await compareTags(scope, issue),
    /** A model's, where it differs. */
    secondOpinion: await db().severityOpinion.findFirst({
      where: { fingerprint: { issueId: id }, severity: { not: issue.severity } },
      orderBy: { fingerprintId: "asc" },
    }),
    activity: await listActivity(scope, id),
    similar: await findSimilar(scope, { issueId: id, fingerprintId: leadFingerprintId }, SIMILAR_SHOWN),
  };
}
