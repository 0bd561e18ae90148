import { z } from "zod";
import type { Scope } from "@/lib/auth/scope";
import { INBOX_SORTS } from "@/lib/links";
import { type IssueSearch, searchIssues, TREND_BARS } from "@/lib/queries/search/search-issues";
import { rangeOf } from "@/lib/workflow/range";
import { betweenOf, spanArguments } from "./arguments";
import { cappedLimit, defineTool } from "./define-tool";
import { ISSUE_COLUMNS, toIssueRow } from "./issue-columns";

async function searchFromEnd(scope: Scope, search: IssueSearch) {
  const { total } = await searchIssues(scope, { ...search, limit: 1, offset: 0 });
  const end = Math.max(0, total - (search.offset ?? 0));
  const limit = Math.min(search.limit, end);
  const { issues, notes } = await searchIssues(scope, { ...search, limit, offset: end - limit });
  return { issues: issues.toReversed(), total, notes: total > 0 && limit === 0 ? [] : notes };
}

export const searchIssuesTool = defineTool({
  name: "search_issues",
  description:
    "List issues as the inbox does, the most pressing first. Use it for what is new, regressed, spiking, assigned or " +
    "resolved, and to find how something was fixed before: words also match notes on fixes, and comments.",
  input: {
    query: z
      .string()
      .default("")
      .describe(
        'Words, "quoted text", and filters: is:open|resolved|ignored|regressed|new|spiking|unassigned|error|log, ' +
          "severity:>=warn, level:, service:, release:, first_release:, environment:, assigned:me, stack:function_or_file, " +
          "age:<1h (first seen), seen:>7d, count:>100, users:>10, and any tag:value. A minus negates; OR and brackets combine.",
      ),
    by_meaning: z.boolean().default(false).describe("Also match the plain words by meaning"),
    sort: z.enum(INBOX_SORTS).default("priority"),
    reverse: z.boolean().default(false).describe("Start from the other end: the oldest, or the rarest"),
    ...spanArguments,
    limit: cappedLimit(20, 100),
    offset: z.int().min(0).max(1e6).default(0),
  },
  columns: ISSUE_COLUMNS,
  async run(scope, { query, by_meaning: byMeaning, sort, reverse, limit, offset, ...span }) {
    const { since, until } = betweenOf(span);
    const range = (since ?? until) && rangeOf({ from: since?.getTime() ?? 0, to: until?.getTime() }, TREND_BARS);
    const search = reverse ? searchFromEnd : searchIssues;
    const { issues, total, notes } = await search(scope, { query, byMeaning, sort, limit, offset, range });
    const counted = range && `Counted from ${range.since.toISOString()} to ${range.until.toISOString()}.`;
    return { rows: issues.map(toIssueRow), total, note: [...notes, counted].filter(Boolean).join(" ") };
  },
});
