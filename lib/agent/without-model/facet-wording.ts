import { HOUR_MS } from "@/lib/clock";
import { formatCount, plural } from "@/lib/text";
import type { Facet } from "../question/facets";
import type { Asked } from "../question/types";
import type { Detail } from "./calls";
import { bold, commas, events, moment, named, text, timeAgo, words } from "./phrases";
import type { Problem } from "./problem";
import { tagShares } from "./tags";

/** A silence this many times the usual gap between its events means that it has stopped. */
const GAPS = 5;

export const firstSeen = ({ issues }: Problem) => issues.map(({ first_seen }) => first_seen).sort()[0] ?? "";
export const lastSeen = ({ issues }: Problem) =>
  issues
    .map(({ last_seen }) => last_seen)
    .sort()
    .at(-1) ?? "";
export const evidenceOf = ({ evidence }: Problem, name: string) =>
  evidence.find((row) => row.evidence === name)?.detail;

/** Its level and its releases are told elsewhere. */
export const distinctTags = ({ distinct_tags }: Detail) =>
  distinct_tags.split("\n").filter((line) => line && !/^(?:level|release):/.test(line));

const culpritOf = (problem: Problem) => evidenceOf(problem, "culprit") ?? problem.lead.culprit;
const fixOf = ({ issues }: Problem) => issues.find(({ fix_note }) => fix_note)?.fix_note;
const across = ({ sums, lead }: Problem, own: "count" | "users") =>
  sums.issues > 1 ? ` across ${sums.issues} issues (${formatCount(lead[own])} in this one)` : "";
const times = (count: number) => `**${count === 1 ? "once" : `${formatCount(count)} times`}**`;

function count(problem: Problem, { spanWords }: Asked): string {
  const { sums, inSpan } = problem;
  const inAll = `${times(sums.events)}${across(problem, "count")}`;
  return `has happened ${inSpan ? `${times(inSpan.events)} ${spanWords}, and ${inAll} in all` : inAll}`;
}

function users(problem: Problem, { spanWords }: Asked): string {
  const { sums, inSpan } = problem;
  if (sums.users === 0) return `has reached **no known user**: none of its ${events(sums.events)} names one`;
  const inAll = `**${plural(sums.users, "user")}**${across(problem, "users")}`;
  return `has affected ${inSpan ? `**${plural(inSpan.users, "user")}** ${spanWords}, and ${inAll} in all` : inAll}`;
}

function last(problem: Problem): string {
  const [from, to] = [Date.parse(firstSeen(problem)), Date.parse(lastSeen(problem))];
  const goesOn = Date.now() - to < Math.max(HOUR_MS, (GAPS * (to - from)) / problem.sums.events);
  return `was last seen **${moment(lastSeen(problem))}**, so it ${goesOn ? "is still happening" : "has stopped"}`;
}

function status({ lead }: Problem): string {
  const since = lead.status_since && timeAgo(lead.status_since);
  return {
    open: `is **open**, of severity ${lead.severity}, ${lead.is_new ? "new" : "not new"} and ${lead.is_spiking ? "spiking" : "not spiking"}`,
    regressed: `has **regressed**: it was resolved, and came back ${since}`,
    resolved: `was **resolved** ${since}`,
    ignored: `was **ignored** ${since}`,
  }[lead.status];
}

function release({ lead: { first_release, last_release, status, history } }: Problem): string {
  if (!first_release) return "names no release in its events";
  const back = status === "regressed" && [...history.matchAll(/^\S+ Came back in (\S+)/gm)].at(-1)?.[1];
  const later = back ? `came back in ${bold(back)}` : last_release !== first_release && `last in ${text(last_release)}`;
  return words(`was first seen in release ${bold(first_release)}`, later && `and ${later}`);
}

function where(problem: Problem): string {
  const [culprit, { service }] = [culpritOf(problem), problem.lead];
  if (!culprit)
    return words("is", service && `logged by ${bold(service)}`, "without a stack, so it names no place in the code");
  return words(`is raised in ${bold(culprit)}`, service && `in ${text(service)}`);
}

function cause(problem: Problem): string {
  const root = evidenceOf(problem, "root_cause");
  if (root) return `is caused by ${bold(root)}`;
  const { first_release } = problem.lead;
  return commas(
    where(problem),
    `and began ${timeAgo(firstSeen(problem))}${first_release ? ` in release ${text(first_release)}` : ""}`,
  );
}

function fixed(problem: Problem): string {
  const [note, { status }] = [fixOf(problem), problem.lead];
  if (note) return `was fixed${status === "resolved" ? "" : ` before, though it is ${status} now`}: ${bold(note)}`;
  return status === "resolved" ? "was resolved without a note on the fix" : `has no fix on record, and is ${status}`;
}

function fix(problem: Problem): string {
  const check = evidenceOf(problem, "first_check");
  if (fixOf(problem)) return fixed(problem);
  return check ? `${where(problem)}, and the first check is: ${text(check)}` : where(problem);
}

function similar({ evidence }: Problem): string {
  const like = evidence.filter((row) => row.evidence === "like_issue");
  return like.length > 0
    ? `is like ${like.map((row) => `issue ${row.issue_id}, ${text(row.detail)}`).join("; ")}`
    : "is like no other issue";
}

function tags({ lead, tags, sums }: Problem, { tagKey }: Asked): string {
  const distinct = distinctTags(lead);
  const apart = distinct.length > 0 && `is set apart by ${distinct.map(bold).join("; ")}`;
  const shares = tagShares(tags, sums.events, tagKey);
  if (!tagKey) return apart || words("has no tag that sets it apart", shares && `from other events: ${shares}`);
  if (!shares) return `has no ${text(tagKey)} in its events`;
  return `has ${shares}. ${apart ? `It ${apart}` : "No tag sets it apart from other events"}`;
}

/** Each completes a sentence that begins with the problem's name. */
const PREDICATES: Record<Facet, (problem: Problem, asked: Asked) => string> = {
  count,
  users,
  last,
  status,
  release,
  where,
  cause,
  fixed,
  fix,
  similar,
  tags,
  raw: count,
  seen: (problem, asked) => `${count(problem, asked)}, last ${timeAgo(lastSeen(problem))}`,
  first: (problem) => `was first seen **${moment(firstSeen(problem))}**`,
  service: ({ lead }) => (lead.service ? `comes from the service ${bold(lead.service)}` : "names no service"),
  assignee: ({ lead }) => (lead.assignee ? `is assigned to ${bold(lead.assignee)}` : "is **unassigned**"),
  trend: ({ trend }) => trend ?? "",
};

export function facetSentences(problem: Problem, asked: Asked): string {
  const facets: Facet[] = asked.facets.length > 0 ? asked.facets : ["seen"];
  return [...new Set(facets.map((facet) => PREDICATES[facet](problem, asked)))]
    .map(
      (predicate, index) =>
        `${index === 0 ? named(problem.lead) : "It"} ${predicate}${/[.!?]\**$/.test(predicate) ? "" : "."}`,
    )
    .join(" ");
}
