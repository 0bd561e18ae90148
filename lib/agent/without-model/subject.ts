import type { Scope } from "@/lib/auth/scope";
import { firstOfEach } from "@/lib/lists";
import type { IssueWords } from "@/lib/queries/list-issue-words";
import { searchErrors } from "@/lib/queries/search-errors";
import { searchIssues } from "@/lib/queries/search/search-issues";
import type { Facet } from "../question/facets";
import { isName } from "./jargon";
import { hitsOf } from "./keywords";

const MOST_WORDS = 12;
const NEAREST = 30;
const RIVALS = 4;
/** A word that no issue has may be only talk, so it counts for less than a rare one that some issue has. */
const UNKNOWN_WEIGHT = 0.35;
/** Of the words' weight. Less than this must be borne out by meaning. */
const ENOUGH_WORDS = 0.55;
const ENOUGH_TOGETHER = 0.75;
const ENOUGH_MEANING = 0.42;
const SURE_TOGETHER = 0.9;
const SEVERITY_STANDING = { error: 0.05, warn: 0, info: -0.3 };

/** The problem that some words describe. */
export interface Subject {
  /** The issues that fit, all of one problem. The first stands for them. */
  ids: number[];
  /** Other problems that have the same words. */
  rivals: number[];
  /** Words that no issue has. */
  unknown: string[];
  isSure: boolean;
}

interface Description {
  text?: string;
  words?: string[];
  service?: string;
  facets?: Facet[];
}

const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);

/** A question is mostly about a failure that matters now, and an error report tells more than its log line. */
const standingOf = ({ kind, severity, status, count }: IssueWords) =>
  SEVERITY_STANDING[severity] +
  (kind === "error" ? 0.2 : 0) +
  (status === "resolved" ? 0 : 0.05) +
  0.03 * Math.log(count);

/** Titles mask values, so an order number or an address is looked for in the events. */
async function hitsWithValues(scope: Scope, issues: IssueWords[], words: string[]): Promise<number[][]> {
  const hits = hitsOf(issues, words);
  for (const [column, word] of words.entries()) {
    if (!/\d{3}|\d\.\d/.test(word) || hits.some((row) => row[column])) continue;
    const found = (await searchIssues(scope, { query: `"${word}"`, sort: "count", limit: NEAREST })).issues;
    for (const [index, row] of hits.entries()) row[column] = Number(found.some(({ id }) => id === issues[index]?.id));
  }
  return hits;
}

/** By keyword and by meaning together. Nothing, rather than an issue that only happens to be the nearest. */
export async function findSubject(
  scope: Scope,
  issues: IssueWords[],
  { words: given = [], service, facets = [], text }: Description,
): Promise<Subject | undefined> {
  const words = [...new Set(given)].slice(0, MOST_WORDS);
  const hits = await hitsWithValues(scope, issues, words);
  const { by, matches } = await searchErrors(scope, words.join(" "), NEAREST);
  const meanings = new Map(by === "meaning" ? matches.map(({ issueId, score }) => [issueId, score]) : []);
  // The whole question has words that are mostly talk, but not always: "when the customer has no name".
  const whole = by === "meaning" && text ? (await searchErrors(scope, text, NEAREST)).matches : [];
  const gists = new Map(whole.map(({ issueId, score }) => [issueId, score]));
  const holders = words.map((_, column) => hits.filter((row) => row[column]).length);
  const weights = holders.map(
    (count, column) =>
      Math.log(1 + issues.length / (count || 1)) *
      (count || isName(words[column] ?? "", text ?? "") ? 1 : UNKNOWN_WEIGHT),
  );
  // "Webhook was not delivered to checkout" is about checkout without being its issue.
  const mentions = hitsOf(issues, service ? [service.toLowerCase()] : []);

  const isOfLogs = /\blog(?:s|ged)?\b/i.test(text ?? "");
  const isOfFailure = facets.some((facet) => ["cause", "fix", "fixed", "where"].includes(facet));

  const fitting = issues
    .map((issue, index) => {
      const row = hits[index] ?? [];
      const share = sum(row.map((hit, column) => hit * (weights[column] ?? 0))) / sum(weights);
      const meaning = meanings.get(issue.id) ?? 0;
      const place = service && issue.service === service ? 0.4 : 0.3 * (mentions[index]?.[0] ?? 0);
      const wasFixed = issue.isFixed && facets.includes("fixed") ? 0.4 : 0;
      const asked =
        (issue.kind === "log" && isOfLogs ? 0.35 : 0) - (issue.severity === "info" && isOfFailure ? 0.5 : 0);
      const score =
        share + (meaning + (gists.get(issue.id) ?? meaning)) / 2 + place + wasFixed + asked + standingOf(issue);
      return { ...issue, share, meaning, score, isPlaced: place > 0, found: row.filter(Boolean).length };
    })
    .filter(
      ({ share, meaning, isPlaced }) =>
        share >= ENOUGH_WORDS * (isPlaced ? 0.5 : 1) || share + meaning >= ENOUGH_TOGETHER || meaning >= ENOUGH_MEANING,
    )
    // Another service's issue is not the one that is meant, unless it has every word.
    .filter(({ isPlaced, found }) => !service || isPlaced || found === words.length)
    .sort((a, b) => b.score - a.score);
  const [best] = fitting;
  // An issue too old to be among those that were read is still found by the search.
  const [far] = matches.filter(
    ({ issueId, score }) => score >= ENOUGH_MEANING && !issues.some(({ id }) => id === issueId),
  );
  if (!best) return far && { ids: [far.issueId], rivals: [], unknown: [], isSure: false };

  const peers = fitting.filter(({ found, isPlaced }) => found >= best.found && isPlaced >= best.isPlaced);
  const own = peers.filter((issue) => isSameProblem(issue, best));
  const others = peers.filter(
    (issue) => issue.found > 0 && !own.includes(issue) && (issue.severity !== "info" || words.length > 1),
  );
  return {
    ids: own.sort(byStanding).map(({ id }) => id),
    rivals: firstOfEach(others.sort(byStanding), ({ clusterId }) => clusterId)
      .slice(0, RIVALS)
      .map(({ id }) => id),
    unknown: words.filter((_, column) => holders[column] === 0),
    isSure: (best.found === words.length || best.share + best.meaning >= SURE_TOGETHER) && (!service || best.isPlaced),
  };
}

/** One message from two callers may be in two clusters. */
const isSameProblem = (one: IssueWords, other: IssueWords) =>
  one.clusterId === other.clusterId || (one.title === other.title && one.service === other.service);

const byStanding = (a: IssueWords, b: IssueWords) => standingOf(b) - standingOf(a);
