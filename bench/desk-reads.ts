import { loadIssue } from "@/app/p/[project]/issues/[issue]/load";
import type { Scope } from "@/lib/auth/scope";
import { links } from "@/lib/links";
import { listInbox } from "@/lib/queries/inbox";
import { getIssueDetail } from "@/lib/queries/issue-detail";
import { listClusters } from "@/lib/queries/list-clusters";
import { getOverview } from "@/lib/queries/overview";
import { rangeOf } from "@/lib/workflow/range";
import { DEFAULT_QUERY, ISSUES_PER_PAGE } from "@/lib/workflow/selection";

export const SLUG = "shop";

/** One thing that the desk shows, and the three ways to ask for it. Each gets the number of the call. */
export interface Read {
  name: string;
  query: (scope: Scope, call: number) => Promise<unknown>;
  page: (call: number) => string;
  /** Not all have one. */
  tool?: (call: number) => [name: string, input: object];
}

const search = (name: string, q: string): Read => ({
  name,
  query: (scope) => listInbox(scope, { q }),
  page: () => links.inbox(SLUG, { q }),
  tool: () => ["search_issues", { query: q, limit: ISSUES_PER_PAGE }],
});

const BY_MEANING = { q: "is:open waited too long for a lock", meaning: "on" } as const;

const overview = (span: "24h" | "30d"): Read => ({
  name: `overview, ${span}`,
  query: (scope) => getOverview(scope, rangeOf({ span }, 125)),
  page: () => links.overview(SLUG, { span }),
});

const issue = (name: string, idOf: (call: number) => number): Read => ({
  name,
  query: async (scope, call) => loadIssue(scope, await getIssueDetail(scope, idOf(call)), {}),
  page: (call) => links.issue(SLUG, idOf(call)),
  tool: (call) => ["get_issue", { issue_id: idOf(call) }],
});

/** @param issueIds The loudest first. */
export const readsOf = (issueIds: number[]): Read[] => [
  search("inbox", DEFAULT_QUERY),
  search("search, a word", "timeout"),
  search("search, a value", "4711"),
  search("search, tags and stack", "region:eu release:1.13 stack:read"),
  {
    name: "search, by meaning",
    query: (scope) => listInbox(scope, BY_MEANING),
    page: () => links.inbox(SLUG, BY_MEANING),
  },
  overview("24h"),
  overview("30d"),
  issue("the loudest issue", () => issueIds[0] ?? 0),
  // A prime step visits loud and quiet ones alike.
  issue("any issue", (call) => issueIds[(call * 7919) % issueIds.length] ?? 0),
  {
    name: "cluster list",
    query: (scope) => listClusters(scope, { order: "failuresFirst", withoutNoise: true, limit: 50 }),
    page: () => links.browse(SLUG),
    tool: () => ["list_clusters", { limit: 50 }],
  },
];
