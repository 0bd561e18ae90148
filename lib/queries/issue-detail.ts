import type { Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { rangeOf } from "@/lib/workflow/range";
import { listActivity } from "./activity";
import { getIssue } from "./get-issue";
import { releasesOfIssues } from "./releases";
import { findSimilar } from "./search-errors";
import { compareTags } from "./tags";

const SIMILAR_SHOWN = 5;
const LIKE_ISSUES_READ = 20;

export const findLikeIssues = (scope: Scope, issueId: number, fingerprintId: number) =>
  findSimilar(scope, { issueId, fingerprintId }, LIKE_ISSUES_READ);

export type IssueDetail = Awaited<ReturnType<typeof getIssueDetail>>;

/** All that is known of an issue apart from its events. For one that has joined another, this is the other. */
export async function getIssueDetail(scope: Scope, issueId: number) {
  const issue = await getIssue(scope, issueId);
  const { id, assigneeId } = issue;
  const [assignee, releases, tags, secondOpinion, activity, like] = await Promise.all([
    assigneeId === null
      ? null
      : db().user.findUnique({ where: { id: assigneeId }, select: { name: true, email: true } }),
    releasesOfIssues(db(), [id]),
    compareTags(scope, issue),
    db().severityOpinion.findFirst({
      where: { fingerprint: { issueId: id }, severity: { not: issue.severity } },
      orderBy: { fingerprintId: "asc" },
    }),
    listActivity(scope, id),
    findLikeIssues(scope, id, issue.leadFingerprintId),
  ]);
  return {
    ...issue,
    isNew: issue.firstSeen >= rangeOf({}).since,
    assignee,
    releases: releases.get(id),
    tags,
    /** A model's, where it differs. */
    secondOpinion,
    activity,
    /** Enough to look for a fix among them. The first few are `similar`. */
    like,
    similar: like.slice(0, SIMILAR_SHOWN),
  };
}
