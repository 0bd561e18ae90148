import { quoted } from "@/lib/search/tokens";
import { orderOf, statesOf } from "./filters";
import type { Part, ProjectIntent } from "./types";
import { anyOf, namesIn, PEOPLE, PROBLEM, RELEASE } from "./wordings";

export const FIX = /\b(?:fix|why|cause[ds]?|causing|solve|explain|debug)\b/i;
export const LIMIT =
  /\btop (\d{1,3})\b|\b(\d{1,3}) (?:biggest|largest|worst|top|most|newest|oldest|latest|noisiest)\b/i;
export const BY_SCORE = anyOf("clusters?|top|biggest|largest");

const FIRST = anyOf(
  "(?:look|start|focus|begin)(?: at| on| with)?(?= first|\\W*$)|best spent|priorit\\w+|most (?:urgent|pressing|important)",
);
const OF_LOGS = anyOf("logs?|logged|lines?");
const RAW_OF_TOP = /\b(?:lines|logs) (?:of|for|from|in) the (?:top|worst|biggest|largest)\b/i;
export const THE_WORST = anyOf(`incident|outage|(?:top|worst|biggest|main|largest) (?:${PROBLEM}|cluster)`);
const SERVICES = anyOf(
  "(?:which|what|many|list|all|show|our|the) (?:of )?(?:the |our |me )?services|^services",
  "(?:which|what|by|per|each|noisiest|loudest|worst|top|busiest|quietest|healthiest) (?:service|app|component)s?",
  "(?:which|what) is the ~ service|service with|(?:one|a) service\\b.*which|who is the ~ (?:worst|biggest|noisiest)",
);
const SERVICE_MEASURES = {
  users: anyOf(PEOPLE),
  issues: anyOf("issues"),
  events: anyOf("events|logs|volume|noisiest|loudest|busiest|quietest"),
  errors: anyOf(
    "most|worst|top|biggest|highest|offender|trouble\\w*|sick\\w*|flakiest|unstable|unreliable|healthiest|fewest|least|errors?|warnings|fail\\w+|broken|affected|down|problems|trouble",
  ),
};
const RELEASE_WANTS = {
  worst: anyOf(`(?:which|what) ${RELEASE} .*(?:most|worst)|(?:worst|buggiest) ${RELEASE}`),
  previous: anyOf(`previous|prior|${RELEASE} .*before|roll ?back to`),
  fixed: anyOf("fix(?:ed|es)?|resolved?"),
  cameBack: anyOf("regress\\w*|(?:came|come|bring|brought) back"),
  since: anyOf("since|after"),
  brought: anyOf(
    `br(?:ing|ought|eak|oke)\\w*|introduc\\w+|caus\\w+|new|wrong|chang\\w+|${PROBLEM}s|safe|healthy|ok(?:ay)?|bad|how (?:is|did)`,
  ),
  latest: anyOf("latest|last|newest|current|most recent(?:ly)?|running|live|when|version"),
  list: anyOf(`${RELEASE}s|deployed|released`),
};

const PLACES = [/\b(?:second|2nd|runner-up)\b/i, /\b(?:third|3rd)\b/i];
const placeIn = (text: string) => PLACES.findIndex((place) => place.test(text)) + 1;

/** What a question that names no one problem asks of the project. @param text Without its span and its service. */
export function projectIntent(text: string, part: Part, version?: string): ProjectIntent {
  const { facets, terms, tagKey, compares } = part;
  const [states, order] = [statesOf(text), orderOf(text)];
  const limit = Number(LIMIT.exec(text)?.slice(1).find(Boolean)) || undefined;
  const isOfWorst = THE_WORST.test(text) && !version;
  const selects = states.length > 0 || order !== undefined;

  // "Which release brought the regression?" is about that issue.
  const asksWhich =
    selects &&
    anyOf(
      `(?:which|what) (?:${RELEASE}|service) .*the (?!most|fewest|highest|least)(?:\\S+ )?(?:${PROBLEM}|regression|spike)`,
    ).test(text);
  if ((version ?? facets.includes("release")) && !isOfWorst && !asksWhich) {
    const [wants = "brought"] = namesIn(RELEASE_WANTS, text);
    const narrows =
      order ?? states.find((state) => !/new|regressed|resolved/.test(state)) ?? /\b(?:seen|occur\w*)\b/i.test(text);
    if (version && narrows) {
      // "New in 3.9" is not "new today".
      const isBrought = states.includes("is:new") || /\b(?:introduc|first|brought)/i.test(text);
      const others = states.filter((state) => state !== "is:new");
      const term = `${isBrought ? "first_release" : "release"}:${quoted(version)}`;
      return { ...part, kind: "issues", states: others, order, limit, terms: [...terms, term] };
    }
    return { ...part, kind: "release", version, wants };
  }
  // "Which error spiked, and in which service?" wants the error, whose line names its service.
  const wantsProblem = selects && anyOf(`(?:which|what) (?:old |new )?${PROBLEM}s?`).test(text);
  if (SERVICES.test(text) && !isOfWorst && !asksWhich && !wantsProblem && !part.service) {
    const [by = states.length > 0 ? "issues" : undefined] = namesIn(SERVICE_MEASURES, text);
    return { ...part, kind: "services", by, states, fewest: /\b(?:fewest|least|quietest|healthiest)\b/i.test(text) };
  }
  const isTrend = compares ?? (facets.includes("trend") && (!states.includes("is:spiking") || /\bwhen\b/i.test(text)));
  if (isTrend && !isOfWorst) return { ...part, kind: "trend" };
  if (tagKey && terms.length === 0 && !isOfWorst && states.length === 0) return { ...part, kind: "tags" };

  const listsIssues =
    /\b(?:many|number of|list|all|top \d+) (?:\S+ ){0,2}(?:issues|problems|bugs)\b|\b(?:distinct|different|unique|kinds of) errors\b|\bissue count\b/i.test(
      text,
    );
  const counts = facets.includes("count") || facets.includes("users");
  // Among log patterns, the routine ones count too.
  if (order && OF_LOGS.test(text))
    return { ...part, kind: "issues", states, order, limit, terms: [...terms, "is:log"], floor: part.floor ?? "info" };
  if (selects || listsIssues || (terms.length > 0 && (!counts || /\bissues\b/i.test(text))))
    return { ...part, kind: "issues", states, order, limit, place: order && placeIn(text) };

  return {
    ...part,
    kind: "top",
    limit,
    ofWorst: isOfWorst || facets.some((facet) => ["first", "last", "where", "fixed"].includes(facet)),
    fix: FIX.test(text) || FIRST.test(text),
    raw: RAW_OF_TOP.test(text) || facets.includes("raw"),
    ofLogs: OF_LOGS.test(text) && !RAW_OF_TOP.test(text),
    byScore: BY_SCORE.test(text),
    countsClusters: /\b(?:many|number of) (?:\S+ )?clusters\b/i.test(text),
  };
}
