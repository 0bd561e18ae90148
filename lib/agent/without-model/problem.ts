import { firstOfEach } from "@/lib/lists";
import { getOverview } from "@/lib/queries/overview";
import { type Sums, sumIssues, sumTags, type TagCount } from "@/lib/queries/sum-issues";
import { assignmentsForCluster } from "@/lib/tools/assignments-for-cluster";
import { investigateIssue } from "@/lib/tools/investigate-issue";
import { suggestFix } from "@/lib/tools/suggest-fix";
import type { FlatTable } from "@/lib/tools/table";
import { rangeOf } from "@/lib/workflow/range";
import type { Facet } from "../question/facets";
import type { Asked } from "../question/types";
import { card } from "./card";
import { byIds, type Call, type Desk, type Detail, findIssues, type Issue, rangeOfSpan, readIssue } from "./calls";
import { facetSentences } from "./facet-wording";
import { bullets, paragraphs, text, words } from "./phrases";
import { issueTrend } from "./trend";
import { rawLines } from "./wording";

const ISSUES_LISTED = 10;
const COMPANIONS = 4;

/** What is known of one problem: one issue, or several that are the same failure. */
export interface Problem {
  /** The issue that stands for it. */
  lead: Detail;
  /** The largest of its issues, and the totals of them all. */
  issues: Issue[];
  sums: Sums;
  /** Within the span that was asked for. */
  inSpan?: Sums;
  /** Its cluster, where that holds more. */
  cluster?: Sums;
  /** From `suggest_fix`. */
  evidence: FlatTable["rows"];
  tags: TagCount[];
  /** Other problems that began with it or share its traces. */
  companions: Issue[];
  /** What an investigation finds of its cause. */
  leads: string[];
  trend?: string;
}

async function companionsOf({ call, scope }: Desk, ids: number[], clusterId: number): Promise<Issue[]> {
  const { incidents } = await getOverview(scope, rangeOf({}));
  const incident = incidents.find(({ issues }) => issues.some(({ id }) => ids.includes(id)));
  const others = incident?.issues.flatMap(({ id }) => (ids.includes(id) ? [] : id)) ?? [];
  if (others.length === 0) return [];
  const { issues } = await findIssues(call, { query: `${byIds(others)} -cluster:${clusterId}`, limit: ISSUES_LISTED });
  return firstOfEach(issues, ({ title }) => title).slice(0, COMPANIONS);
}

async function leadsOf(call: Call, issueId: number): Promise<string[]> {
  const { rows } = await call(investigateIssue, { issue_id: issueId });
  return rows
    .filter(({ section }) => section === "cause")
    .map(({ detail, issue_id }) => words(text(String(detail).split("\n")[0]), issue_id && `(issue ${issue_id})`));
}

async function gather(desk: Desk, [leadId = 0, ...others]: number[], asked: Asked): Promise<Problem> {
  const { call, scope } = desk;
  const wants = (...facets: Facet[]) => facets.some((facet) => asked.facets.includes(facet));
  const lead = await readIssue(call, leadId);
  const ids = [lead.issue_id, ...others];
  const query = byIds(ids);
  const range = rangeOfSpan(asked);
  const sums = (await sumIssues(scope, query)).all;
  const cluster = (await sumIssues(scope, `cluster:${lead.cluster_id} OR ${query}`)).all;
  return {
    lead,
    issues:
      others.length > 0 ? (await findIssues(call, { query, sort: "count", limit: ISSUES_LISTED })).issues : [lead],
    sums,
    inSpan: range && (await sumIssues(scope, query, range)).all,
    cluster: cluster.issues > sums.issues ? cluster : undefined,
    evidence: lead.error_id ? (await call(suggestFix, { error_id: lead.error_id })).rows : [],
    tags: wants("tags") ? await sumTags(scope, query) : [],
    companions: wants("cause", "similar") ? await companionsOf(desk, ids, lead.cluster_id) : [],
    leads: wants("cause") ? await leadsOf(call, lead.issue_id) : [],
    trend: wants("trend") ? await issueTrend(call, lead, asked) : undefined,
  };
}

/** Leads with what was asked. The other main facts follow, so that a misread question is still answered. */
export async function describeProblem(desk: Desk, ids: number[], asked: Asked): Promise<string> {
  const problem = await gather(desk, ids, asked);
  const lines =
    asked.facets.includes("raw") && (await desk.call(assignmentsForCluster, { cluster_id: problem.lead.cluster_id }));
  const leads =
    problem.leads.length > 0 && paragraphs("What points to its cause:", bullets(problem.leads), "Its other facts:");
  return paragraphs(facetSentences(problem, asked), leads, lines && rawLines(lines), card(problem, asked));
}
