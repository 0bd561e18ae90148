import type { Sums } from "@/lib/queries/sum-issues";
import { formatCount, plural } from "@/lib/text";
import type { Asked } from "../question/types";
import { distinctTags, evidenceOf, firstSeen, lastSeen } from "./facet-wording";
import { bullets, commas, events, moment, named, text, timeAgo, words } from "./phrases";
import type { Problem } from "./problem";
import { evidencePoints } from "./wording";

const HISTORY_SHOWN = 3;
/** These are no facts of the problem itself, so they come only with the facets that want help. */
const ADVICE = ["like_issue_fix", "first_check"];
const ADVISED = ["cause", "fix", "fixed", "similar", "seen"];

const reach = ({ events: count, users }: Pick<Sums, "events" | "users">) =>
  commas(events(count), users && plural(users, "user"));

function parts({ issues, sums, lead }: Problem): string | false {
  const each = issues.map((issue) => {
    const own = issue.kind === lead.kind && issue.title !== lead.title && text(issue.title);
    return `issue ${issue.issue_id} (${commas(own, reach({ ...issue, events: issue.count }), issue.status !== lead.status && issue.status)})`;
  });
  const kinds =
    sums.logs > 0 &&
    sums.logs < sums.events &&
    `That is ${plural(sums.events - sums.logs, "error report")} and ${plural(sums.logs, "log record")}.`;
  return sums.issues > 1 && words(`Made up of: ${commas(...each, sums.issues > issues.length && "and more")}.`, kinds);
}

/** The main facts of a problem, whatever was asked. */
export function card(problem: Problem, { facets }: Asked): string {
  const { lead, sums, cluster, companions } = problem;
  const state = commas(
    lead.status,
    lead.is_new && "new",
    lead.is_spiking && "spiking",
    `severity ${lead.severity}`,
    lead.assignee && `assigned to ${text(lead.assignee)}`,
  );
  const distinct = distinctTags(lead);
  const wantsAdvice = facets.length === 0 || facets.some((facet) => ADVISED.includes(facet));
  // The leads hold all of it but the culprit.
  const evidence = problem.evidence.filter((row) =>
    problem.leads.length > 0 ? row.evidence === "culprit" : wantsAdvice || !ADVICE.includes(String(row.evidence)),
  );
  const callers = facets.includes("where") && evidenceOf(problem, "callers");
  const history = lead.history
    .split("\n")
    .slice(-HISTORY_SHOWN)
    .map((line) => line.replace(/^\d{4}-\d\d-\d\dT\S+Z/, (time) => `${timeAgo(time)}:`));
  return bullets([
    `${words(reach(sums), lead.service && `in ${text(lead.service)}`)}; ${state}; cluster ${lead.cluster_id}`,
    parts(problem),
    cluster &&
      `With the rest of cluster ${lead.cluster_id}: ${reach(cluster)}, in ${formatCount(cluster.issues)} issues`,
    `${words("First seen", moment(firstSeen(problem)), lead.first_release && `in ${text(lead.first_release)}`)}; last seen ${timeAgo(lastSeen(problem))}`,
    ...evidencePoints(evidence),
    callers && `Called from: ${text(String(callers).replaceAll("\n", ", "))}`,
    !facets.includes("tags") && distinct.length > 0 && `Set apart by: ${text(distinct.join("; "))}`,
    facets.includes("status") && lead.history && `History: ${text(history.join("; "))}`,
    companions.length > 0 && `Began with it or share its traces: ${companions.map(named).join("; ")}`,
  ]);
}
