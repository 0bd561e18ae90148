import type { Page } from "../page";
import type { Scope } from "@/lib/auth/scope";
import { getCluster } from "@/lib/queries/get-cluster";
import { listEvents } from "@/lib/queries/list-events";
import { listServices } from "@/lib/queries/list-services";
import { NOISE } from "@/lib/queries/noise";
import { LEAST_RELATED } from "@/lib/queries/search-errors";
import { analyzeStackTrace } from "@/lib/tools/analyze-stack-trace";
import { assignmentsForCluster } from "@/lib/tools/assignments-for-cluster";
import { clustersBySeverity } from "@/lib/tools/clusters-by-severity";
import { coverageMetrics } from "@/lib/tools/coverage-metrics";
import type { Tool } from "@/lib/tools/define-tool";
import { listClustersTool } from "@/lib/tools/list-clusters";
import { searchSimilarErrors } from "@/lib/tools/search-similar-errors";
import { suggestFix } from "@/lib/tools/suggest-fix";
import type { Cell, Table } from "@/lib/tools/table";
import { type Intent, intentOf } from "../question/intent";
import { dayAfter } from "../question/periods";
import { coverageText } from "./coverage-wording";
import * as say from "./wording";

const TOP_CLUSTERS = 10;
const FEW_EVENTS = 3;
const ALL_DAYS = 1000;
/** Scores that differ by less than this do not say which match is the better. */
const TIE = 0.05;
/** Below this a match is only named: advice on how to fix it would sound surer than the match is. */
const SURE = 0.35;

/** Runs a tool where the asker sees it. */
export type Call = (tool: Tool, input: object) => Promise<Table>;

async function top(call: Call, scope: Scope, intent: Intent & { kind: "top" }) {
  const { limit = TOP_CLUSTERS, since, until, service, only, floor, fix, raw } = intent;
  const filter = { service, since, until, limit: raw ? 1 : limit };
  const { rows } = await (only
    ? call(clustersBySeverity, { severity: only, ...filter })
    : call(listClustersTool, { severity_floor: floor, ...filter }));
  const ranking = say.ranking(intent, rows);
  if (!rows[0] || !(fix || raw)) return ranking;
  const clusterId = Number(rows[0].cluster_id);
  if (raw) return say.paragraphs(ranking, await cluster(call, scope, { kind: "cluster", clusterId, fix, raw }));
  return say.startWithFirst(ranking, await issue(call, scope, (await getCluster(scope, clusterId)).exemplarIssueId));
}

async function coverage(call: Call, { periods, service }: Intent & { kind: "coverage" }) {
  const midnights = periods.flatMap(({ first, last }) => [first, dayAfter(last)]).map((day) => `${day}T00:00:00Z`);
  const [since, ...later] = midnights.sort();
  const { rows } = await call(coverageMetrics, { since, until: later.at(-1), limit: ALL_DAYS });
  return coverageText(periods, rows, service);
}

async function evidenceFor(call: Call, errorId: Cell | undefined) {
  return say.evidence((await call(suggestFix, { error_id: errorId })).rows);
}

async function search(call: Call, query: string, fix: boolean) {
  const { rows, note } = await call(searchSimilarErrors, { query_text: query });
  // "Why do payments fail?" is close to "Payment accepted" too.
  const matches = fix ? rows.filter(({ severity }) => severity !== "info") : rows;
  const [best] = matches;
  if (!best || (!note && Number(best.score) < LEAST_RELATED)) return say.NOTHING_CLOSE;
  if (fix && (note ?? Number(best.score) >= SURE)) return say.closestMatch(await evidenceFor(call, best.error_id));
  return say.matches(matches.filter(({ score }) => Number(best.score) - Number(score) <= TIE));
}

async function cluster(call: Call, scope: Scope, { clusterId, fix, raw, limit }: Intent & { kind: "cluster" }) {
  const found = clusterId === NOISE ? undefined : await getCluster(scope, clusterId);
  const events = await call(assignmentsForCluster, {
    cluster_id: found?.clusterId ?? NOISE,
    limit: limit ?? (fix ? FEW_EVENTS : undefined),
    raw_characters: raw ? undefined : 0,
  });
  return say.paragraphs(
    found ? say.cluster(found, clusterId) : say.noise(events),
    raw && say.rawLines(events),
    fix && found && say.mostTypical(await issue(call, scope, found.exemplarIssueId)),
  );
}

async function issue(call: Call, scope: Scope, issueId: number) {
  const [newest] = (await listEvents(scope, { issueId, limit: 1 })).errors;
  return newest ? evidenceFor(call, newest.errorId) : say.noIssue(issueId);
}

async function stack(call: Call, trace: string) {
  const culprit = (await call(analyzeStackTrace, { stack_trace: trace })).rows.find((row) => row.culprit);
  return say.paragraphs(culprit && say.culprit(culprit), await search(call, trace, false));
}

/** Chooses and calls the tools for a question, and gives the answer as Markdown. */
export async function reply(call: Call, scope: Scope, question: string, _page?: Page): Promise<string> {
  const services = await listServices(scope);
  const intent = intentOf(question, services);
  switch (intent.kind) {
    case "top":
      return top(call, scope, intent);
    case "coverage":
      return coverage(call, intent);
    case "cluster":
      return cluster(call, scope, intent);
    case "issue":
      return issue(call, scope, intent.issueId);
    case "error":
      return evidenceFor(call, intent.errorId);
    case "stack":
      return stack(call, question);
    case "search":
      return search(call, intent.text, intent.fix);
    case "unknown service":
      return say.unknownService(intent.name, services);
    case "help":
      return say.HELP;
  }
}
