import { z } from "zod";
import type { Scope } from "@/lib/auth/scope";
import { betweenOf } from "@/lib/tools/arguments";
import type { Tool } from "@/lib/tools/define-tool";
import { getIssueTool } from "@/lib/tools/get-issue";
import { searchIssuesTool } from "@/lib/tools/search-issues";
import type { Table } from "@/lib/tools/table";
import { type Range, rangeOf } from "@/lib/workflow/range";
import { STATUSES } from "@/lib/workflow/state";
import type { Span } from "../question/span";

/** Runs a tool where the asker sees it. */
export type Call = <Answer extends Table>(tool: Tool<Answer>, input: object) => Promise<Answer>;

/** What every kind of answer works with. */
export interface Desk {
  call: Call;
  scope: Scope;
}

const text = z.string().nullable();
const issueSchema = z.object({
  issue_id: z.int(),
  title: z.string(),
  status: z.enum(STATUSES),
  status_since: text,
  severity: z.string(),
  kind: z.string(),
  count: z.number(),
  users: z.number(),
  service: text,
  culprit: text,
  assignee: text,
  first_seen: z.string(),
  last_seen: z.string(),
  is_new: z.boolean(),
  is_spiking: z.boolean(),
  fix_note: text,
});
export type Issue = z.infer<typeof issueSchema>;

const detailSchema = issueSchema.extend({
  first_release: text,
  last_release: text,
  distinct_tags: z.string(),
  history: z.string(),
  cluster_id: z.int(),
  error_id: text,
});
export type Detail = z.infer<typeof detailSchema>;

export async function findIssues(call: Call, input: object): Promise<{ issues: Issue[]; total: number }> {
  const { rows, total_result_count: total } = await call(searchIssuesTool, input);
  return { issues: z.array(issueSchema).parse(rows), total };
}

export async function readIssue(call: Call, issueId: number): Promise<Detail> {
  return detailSchema.parse((await call(getIssueTool, { issue_id: issueId })).rows[0]);
}

/** As many as a search has room for. */
const MOST_IDS = 80;

/** The search that finds these issues. No issue has the id 0. */
export const byIds = (ids: number[]) => `issue:${ids.slice(0, MOST_IDS).join(",") || 0}`;

/** The range that `search_issues` makes of a span, so that totals agree with its table. */
export function rangeOfSpan(span: Span): Range | undefined {
  const { since, until } = betweenOf(span);
  return since && rangeOf({ from: since.getTime(), to: until?.getTime() });
}
