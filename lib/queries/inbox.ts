import { actingUser, allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { LIMITS } from "@/lib/limits";
import type { InboxSelection } from "@/lib/links";
import { isMistake } from "@/lib/search/mistake";
import type { IssueList } from "@/lib/workflow/issue-row";
import { rangeOf } from "@/lib/workflow/range";
import { DEFAULT_QUERY, hasRange, inboxSelectionSchema, ISSUES_PER_PAGE } from "@/lib/workflow/selection";
import { searchIssues, TREND_BARS } from "./search/search-issues";

/** One page of the inbox. A mistake in the search is part of the answer, for the box to point at. */
export async function listInbox(scope: Scope, selection: InboxSelection): Promise<IssueList> {
  const { q = DEFAULT_QUERY, sort, meaning, page = 1 } = selection;
  try {
    return await searchIssues(scope, {
      query: q,
      sort,
      byMeaning: meaning === "on",
      range: hasRange(selection) ? rangeOf(selection, TREND_BARS) : undefined,
      limit: ISSUES_PER_PAGE,
      offset: (page - 1) * ISSUES_PER_PAGE,
    });
  } catch (error) {
    if (isMistake(error)) return { issues: [], total: 0, notes: [], mistake: { ...error.place, advice: error.advice } };
    throw error;
  }
}

export type View = Awaited<ReturnType<typeof listViews>>[number];

/** One's own, and those that others have shared. */
export async function listViews(scope: Scope) {
  const userId = actingUser(scope);
  const views = await db().savedView.findMany({
    where: { projectId: allowedProject(scope, "read"), OR: [{ userId }, { isShared: true }] },
    orderBy: { id: "asc" },
    take: LIMITS.pageSize,
  });
  return views.map((view) => ({
    id: view.id,
    name: view.name,
    mayDelete: view.userId === userId || scope.rights.includes("admin"),
    selection: inboxSelectionSchema.parse(view.selection),
  }));
}
