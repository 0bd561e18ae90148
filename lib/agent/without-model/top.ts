import { getCluster } from "@/lib/queries/get-cluster";
import { listEvents } from "@/lib/queries/list-events";
import { NOISE } from "@/lib/queries/noise";
import { searchIssues } from "@/lib/queries/search/search-issues";
import { sumIssues } from "@/lib/queries/sum-issues";
import { assignmentsForCluster } from "@/lib/tools/assignments-for-cluster";
import { clustersBySeverity } from "@/lib/tools/clusters-by-severity";
import { listClustersTool } from "@/lib/tools/list-clusters";
import { suggestFix } from "@/lib/tools/suggest-fix";
import type { Asked, IntentOf } from "../question/types";
import { type Desk, findIssues, rangeOfSpan, readIssue } from "./calls";
import { queryOf } from "./part";
import { bullets, issueLine, paragraphs, words } from "./phrases";
import { describeProblem } from "./problem";
import * as say from "./wording";

const TOP_CLUSTERS = 10;
const PATTERNS = 5;
const FEW_EVENTS = 3;
const MOST_ISSUES = 80;

async function exemplarEvidence({ call, scope }: Desk, clusterId: number) {
  const issueId = (await getCluster(scope, clusterId)).exemplarIssueId;
  const [newest] = (await listEvents(scope, { issueId, limit: 1 })).errors;
  return newest ? say.evidence((await call(suggestFix, { error_id: newest.errorId })).rows) : `in issue ${issueId}.`;
}

async function clusterAsProblem(desk: Desk, clusterId: number, asked: Asked) {
  const { issues } = await searchIssues(desk.scope, {
    query: `cluster:${clusterId}`,
    sort: "count",
    limit: MOST_ISSUES,
  });
  return describeProblem(
    desk,
    issues.map(({ id }) => id),
    asked,
  );
}

/** The events and the evidence that come with a cluster tell these already. */
export const asksMore = ({ facets }: Asked) => facets.some((facet) => !["cause", "fix", "raw", "seen"].includes(facet));

export async function showCluster(desk: Desk, intent: IntentOf<"cluster">): Promise<string> {
  const { clusterId, fix, raw, limit } = intent;
  const found = clusterId === NOISE ? undefined : await getCluster(desk.scope, clusterId);
  if (found && !raw && asksMore(intent))
    return paragraphs(await clusterAsProblem(desk, found.clusterId, intent), say.cluster(found, clusterId));
  const events = await desk.call(assignmentsForCluster, {
    cluster_id: found?.clusterId ?? NOISE,
    limit: limit ?? (fix ? FEW_EVENTS : undefined),
    raw_characters: raw ? undefined : 0,
  });
  return paragraphs(
    found ? say.cluster(found, clusterId) : say.noise(events),
    raw && say.rawLines(events),
    fix && found && say.mostTypical(await exemplarEvidence(desk, found.clusterId)),
  );
}

async function linesOfLogs(desk: Desk, intent: IntentOf<"top">): Promise<string | undefined> {
  const { only, floor = "warn" } = intent;
  const query = words(queryOf(intent), "is:log", only ? `severity:${only}` : `severity:>=${floor}`);
  const { since, until, fix } = intent;
  const { issues } = await findIssues(desk.call, { query, sort: "count", since, until, limit: PATTERNS });
  const [most, ...others] = issues;
  if (!most) return undefined;
  const { cluster_id: clusterId } = await readIssue(desk.call, most.issue_id);
  return paragraphs(
    await showCluster(desk, { kind: "cluster", clusterId, fix, raw: true, facets: [] }),
    others.length > 0 && "That is the most frequent such pattern. Others:",
    bullets(others.map(issueLine)),
  );
}

/** Clusters by score, with the project's totals or the facts of the worst where the question wants them. */
export async function rankClusters(desk: Desk, intent: IntentOf<"top">): Promise<string> {
  const {
    limit = TOP_CLUSTERS,
    since,
    until,
    service,
    only,
    floor,
    fix,
    raw,
    byScore,
    ofWorst,
    countsClusters,
  } = intent;
  const lines = raw && intent.ofLogs && (await linesOfLogs(desk, intent));
  if (lines) return lines;
  const filter = { service, since, until, limit: raw ? 1 : limit };
  const table = await (only
    ? desk.call(clustersBySeverity, { severity: only, ...filter })
    : desk.call(listClustersTool, { severity_floor: floor, ...filter }));
  const open = byScore ? table.rows : table.rows.filter(({ status }) => status === "open");
  const rows = open.length > 0 ? open : table.rows;
  const ranking = say.ranking(intent, rows, table.rows);
  if (countsClusters) return paragraphs(say.clusterCount(intent, table), ranking);
  const counts = !ofWorst && intent.facets.some((facet) => facet === "count" || facet === "users");
  if (counts)
    return paragraphs(
      say.totals(intent, (await sumIssues(desk.scope, queryOf(intent), rangeOfSpan(intent))).all),
      ranking,
    );

  if (!rows[0]) return ranking;
  const clusterId = Number(rows[0].cluster_id);
  if (raw) return paragraphs(ranking, await showCluster(desk, { kind: "cluster", clusterId, fix, raw, facets: [] }));
  if (ofWorst && intent.facets.length > 0) return paragraphs(await clusterAsProblem(desk, clusterId, intent), ranking);
  return fix ? say.startWithFirst(ranking, await exemplarEvidence(desk, clusterId)) : ranking;
}
