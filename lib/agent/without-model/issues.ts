import { searchIssues } from "@/lib/queries/search/search-issues";
import { sumIssues } from "@/lib/queries/sum-issues";
import { formatCount, plural } from "@/lib/text";
import type { Facet } from "../question/facets";
import type { Order, State } from "../question/filters";
import { lately } from "../question/span";
import type { IntentOf } from "../question/types";
import { byIds, type Desk, findIssues, rangeOfSpan, readIssue } from "./calls";
import { partWords, queryOf } from "./part";
import { andMore, bullets, commas, issueLine, paragraphs, words } from "./phrases";
import { describeProblem } from "./problem";

const LISTED = 10;
const RUNNERS_UP = 3;
const STATUSES_READ = 500;

const NOBODY = 'No user is signed in here, so no issue is assigned to you. Ask "what is assigned to NAME?" instead.';

const NOUNS = { error: "error", warn: "warning", info: "routine log" };
const STATE_WORDS: Partial<Record<State, string>> = {
  "assigned:me": "assigned to you",
  "level:fatal": "fatal",
  "count:1": "seen only once",
};
const ORDERS: Record<Order, { said: string; input: object }> = {
  count: { said: "with the most events", input: { sort: "count" } },
  rarest: { said: "with the fewest events", input: { sort: "count", reverse: true } },
  users: { said: "with the most users", input: { sort: "users" } },
  first_seen: { said: "that is newest", input: { sort: "first_seen" } },
  oldest: { said: "that is oldest", input: { sort: "first_seen", reverse: true } },
  last_seen: { said: "seen most recently", input: { sort: "last_seen" } },
};
/** What a line of the list does not tell. */
const DEEPER: Facet[] = ["where", "cause", "fix", "release", "tags", "similar"];
const CLOSED: State[] = ["is:resolved", "is:ignored"];

type Listing = IntentOf<"issues">;

export const stateWords = (states: State[]) =>
  states.map((state) => STATE_WORDS[state] ?? state.replace("is:", "")).join(" and ");

/** "Errors" is what people call any failure, so in a list it leaves out only routine logs. */
function severityTerm({ only, floor, order }: Listing): string | undefined {
  if (only && (only !== "error" || order)) return `severity:${only}`;
  return (floor ?? only ?? order) && `severity:>=${floor ?? "warn"}`;
}

/** News is of the last day unless a span is given, and "open right now" asks for no span at all. */
function withSpan(intent: Listing): Listing {
  const isNews = intent.states.some((state) => state === "is:new" || state === "is:spiking");
  if (isNews) return intent.since ? intent : { ...intent, spanWords: lately("24h").spanWords };
  return intent.isNow && intent.states.length > 0 ? { ...intent, since: undefined, spanWords: undefined } : intent;
}

/** "Resolved this week" is about when that was decided, and not about when its events came. */
async function searchFor({ scope }: Desk, intent: Listing) {
  const { states, since, until, order } = intent;
  const isWork = states.includes("is:unassigned") && !states.some((state) => CLOSED.includes(state));
  const query = words(...states, isWork && "is:open", severityTerm(intent), queryOf(intent));
  const range = rangeOfSpan(intent);
  const isLatest = order === "last_seen" || order === "first_seen";
  if (!states.some((state) => CLOSED.includes(state)) || !(range ?? isLatest)) return { query, since, until };
  const decided = (await searchIssues(scope, { query, sort: "last_seen", limit: STATUSES_READ })).issues
    .filter(({ statusSince }) => !range || (statusSince && statusSince >= range.since && statusSince < range.until))
    .sort((a, b) => Number(b.statusSince) - Number(a.statusSince));
  return { query: byIds(decided.slice(0, isLatest ? (intent.limit ?? 1) : undefined).map(({ id }) => id)) };
}

/** Superlatives are about failures, but one who asks for the most events should hear of a routine log that has more. */
async function louderRoutine({ call }: Desk, intent: Listing, count: number): Promise<string | false> {
  const query = words(...intent.states, "severity:info", queryOf(intent));
  const [loudest] = (
    await findIssues(call, { query, since: intent.since, until: intent.until, sort: "count", limit: 1 })
  ).issues;
  return (
    loudest !== undefined &&
    loudest.count > count &&
    `That leaves out routine logs, of which the largest is ${issueLine(loudest)}`
  );
}

async function wholeCluster({ call, scope }: Desk, issueId: number): Promise<string | false> {
  const { cluster_id } = await readIssue(call, issueId);
  const { issues, events, users } = (await sumIssues(scope, `cluster:${cluster_id}`)).all;
  const reach = commas(plural(events, "event"), users && plural(users, "user"));
  return issues > 1 && `It is one of ${issues} issues in cluster ${cluster_id}, which has in all ${reach}.`;
}

/** Issues by their status and their news, or the one that has most of something. */
export async function listIssues(desk: Desk, asked: Listing): Promise<string> {
  const intent = withSpan(asked);
  const { states, order, facets, place = 0, limit = order ? 1 + RUNNERS_UP : LISTED } = intent;
  if (states.includes("assigned:me") && !desk.scope.userId) return NOBODY;
  const search = await searchFor(desk, intent);
  const { issues, total } = await findIssues(desk.call, {
    ...search,
    ...(order && ORDERS[order].input),
    limit,
    offset: place,
  });
  const which = words(stateWords(states), partWords(intent));
  const [first, ...others] = issues;
  if (!first) return `${words(states.length > 0 ? "No issue is" : "There is no issue", which)}.`;

  const deeper = facets.filter((facet) => DEEPER.includes(facet));
  const more = deeper.length > 0 && (await describeProblem(desk, [first.issue_id], { ...intent, facets: deeper }));
  if (order) {
    const kind = words(
      stateWords(states),
      intent.only ? NOUNS[intent.only] : "issue",
      ORDERS[order].said,
      partWords(intent),
    );
    const routine =
      order === "count" && !intent.floor && !intent.only && (await louderRoutine(desk, intent, first.count));
    const whole = !more && (order === "count" || order === "users") && (await wholeCluster(desk, first.issue_id));
    return paragraphs(
      more,
      words(`The ${kind}${place > 0 ? `, after ${plural(place, "other")},` : ""} is ${issueLine(first)}`, whole),
      others.length > 0 && "After it:",
      bullets(others.map(issueLine)),
      routine,
    );
  }

  const { all } = await sumIssues(desk.scope, search.query, rangeOfSpan(search));
  const severity = severityTerm(intent)?.replace(
    /^severity:(>=)?(\w+)/,
    (_, above, name) => `of severity ${name}${above ? " and above" : ""}`,
  );
  const counted = words(`**${plural(total, "issue")}**`, severity);
  const verb = total === 1 ? "is" : "are";
  const head = states.length > 0 ? words(counted, verb, which) : words("There", verb, counted, which);
  const failures = all.failures < total && !severity ? `, ${formatCount(all.failures)} of them errors or warnings` : "";
  if (total === 1) return paragraphs(more, `${head}: ${issueLine(first)}`);
  return paragraphs(
    `${head}${failures}; ${states.some((state) => CLOSED.includes(state)) ? "one" : "the most pressing"} is ${issueLine(first)}`,
    more,
    others.length > 0 && "After it:",
    bullets(others.map(issueLine)),
    andMore(total, issues.length),
  );
}
