import { COUNT, countOf } from "./span";
import type { InboxSort } from "@/lib/links";
import { quoted } from "@/lib/search/tokens";
import { anyOf, namesIn, PEOPLE, PROBLEM } from "./wordings";

/** Each is a term of the inbox's search. */
const STATES = {
  "is:new": anyOf(
    "new(?:ly)?|fresh|first (?:seen|appeared|showed up)|(?:never|not|\\w+n't) ~ (?:seen|there|happened) before|for the first time",
    `(?:what|anything|${PROBLEM}s) (?:just )?(?:started|began|appeared|showed up|popped up)`,
  ),
  "is:regressed": anyOf(
    "regress\\w*|(?:came|come|comes|coming|is|are|crept) back|re-?(?:appear|open|surfac|occur|curr)\\w*|returned|back from the dead|zombies?|resurrect\\w+|relaps\\w+",
    "br(?:ing|ought) back|(?:fixed|resolved|closed|solved|dealt with|marked|dead|gone|buried|killed) .*(?:again|back)(?! then)|(?:fix|fixes|patch) .*(?:n't|not) (?:work|take|last)",
    "(?:broke|broken|happening|failing|up) again|(?:didn't|not|fail\\w* to) (?:hold|stick|stay fixed)",
  ),
  "is:spiking": anyOf(
    "spik\\w+|through the roof|uptick|bursts?|jump\\w*|surg\\w+|escalating|(?:blowing|flaring|ramping|shooting|shot|picked|blew|flared) up|skyrocket\\w*|explod\\w+|took off|(?:way|much|a lot|far) (?:more|worse|\\w+er)|baseline|out of the ordinary|unusual\\w*|abnormal\\w*|anomal\\w+|(?:than|above) ~ (?:usual|normal)\\w*|sudden\\w*",
    `(?:what|which|anything|${PROBLEM}s?) (?:is|are) (?:getting worse|growing|increasing|rising)`,
  ),
  "is:open": anyOf(
    "(?<!(?:i|we|you|to) )open|unresolved|unfixed|outstanding|active|(?:not|\\w+n't) (?:yet |we )?(?:been )?(?:resolved|fixed|closed)",
  ),
  "is:resolved": anyOf("resolved|squashed|fixed|solved|closed|(?:did|have) we (?:\\S+ )?(?:fix|resolve|close)"),
  "is:ignored": anyOf(
    "ignored|ignoring|suppressed|shelved|parked|hidden|hiding|dismissed|on mute|shut up|quiet(?:en)?ed|under the (?:rug|carpet)|(?:not to|to not) (?:fix|bother|care)|won't ?fix|muted|snoozed|silenced|archived|(?:we|i|to|team|some\\w+|any\\w+) (?:ignor|mut|snooz|silenc)\\w+",
  ),
  "is:unassigned": anyOf(
    "unassigned|unowned|not (?:yet )?assigned|(?:no|without|needs?|lacks?) (?:an? )?(?:owner|assignee)|nobody|no ?one|(?:\\w+n't|not) ~ picked up",
  ),
  "assigned:me": anyOf(
    `assigned to me|my (?:\\S+ )?(?:${PROBLEM}s|plate|queue)|mine|(?:i|me) (?:own|assigned|working on)`,
  ),
  "is:assigned": anyOf("assigned(?! to)|assigned to (?:someone|anyone|somebody)|who is working on"),
  "level:fatal": anyOf("fatal"),
  "count:1": anyOf(
    "(?:only|just|exactly) ~ once|a single time|once only|one[ -]offs?|single (?:event|occurrence)|only one (?:event|time)",
  ),
};
export type State = keyof typeof STATES;

/** "What did we fix that came back?" asks for what came back. */
const OVERRULED: Partial<Record<State, State[]>> = {
  "is:resolved": ["is:regressed", "is:open"],
  "is:assigned": ["is:unassigned", "assigned:me"],
};

export function statesOf(question: string): State[] {
  const states = namesIn(STATES, question);
  return states.filter((state) => !OVERRULED[state]?.some((stronger) => states.includes(stronger)));
}

const ORDERS = {
  users: anyOf(
    `(?:most|more|highest|largest|biggest|by) ~ ${PEOPLE}|${PEOPLE} (?:the )?(?:most|hardest)|widest|most widespread|biggest (?:impact|blast radius)`,
  ),
  rarest: anyOf("rarest|least (?:frequent\\w*|common|often)"),
  oldest: anyOf("oldest|earliest|longest"),
  first_seen: anyOf("newest|most recent(?:ly)? (?:new|introduced|appeared|started)|(?:appeared|started) most recently"),
  last_seen: anyOf(`(?:latest|last|most recent) ${PROBLEM}s?|most recently`),
  count: anyOf(
    "(?:most|highest|largest|by) ~ (?:events?|occurrences|count|volume|times)|most (?:frequent\\w*|common|often)",
    "noisiest|loudest|chattiest|spammiest|more than any|(?:happen|occur|fir|repeat|see|show|com|spam|hit)\\w* ~ (?:the )?most|(?:biggest|largest) (?:\\S+ )?issues?",
  ),
} satisfies Partial<Record<InboxSort | "oldest" | "rarest", RegExp>>;
export type Order = keyof typeof ORDERS;

export const orderOf = (question: string): Order | undefined => namesIn(ORDERS, question)[0];

const THRESHOLD = new RegExp(
  String.raw`\b(more than|over|above|at least|fewer than|less than|under) (\d[\d,]{0,11}k?) (${PEOPLE}|events|times|occurrences)\b`,
  "i",
);
const SIGNS: [RegExp, string][] = [
  [/least/i, ">="],
  [/fewer|less|under/i, "<"],
];
const ASSIGNEE = /\bassigned to (?!(?:me|someone|somebody|anyone|nobody|no|the|this|it|issue|cluster)\b)([\w.@+-]*\w)/i;

const AGE = new RegExp(
  `\\b(?:older than ${COUNT} ?(hour|day|week)s?|(?:more than|over|at least) ${COUNT} ?(hour|day|week)s? old)\\b`,
  "i",
);

const USER = /\b(?:user|customer) ((?=\S*[\d@])[\w.@+-]*\w)/i;

/** Terms that carry a value from the question, and the question without them. */
export function valueTermsIn(question: string): { terms: string[]; rest: string } {
  const [, bound = "", number, noun = ""] = THRESHOLD.exec(question) ?? [];
  const sign = SIGNS.find(([pattern]) => pattern.test(bound))?.[1] ?? ">";
  const assignee = ASSIGNEE.exec(question)?.[1];
  const user = USER.exec(question)?.[1];
  const [many, unit] = AGE.exec(question.toLowerCase())?.slice(1).filter(Boolean) ?? [];
  const terms = [
    unit && `age:>${countOf(many)}${unit.charAt(0)}`,
    number && `${anyOf(PEOPLE).test(noun) ? "users" : "count"}:${sign}${number}`,
    assignee && `assigned:${quoted(assignee)}`,
    user && `user:${quoted(user)}`,
  ];
  return {
    terms: terms.flatMap((term) => term ?? []),
    rest: question.replace(THRESHOLD, "").replace(ASSIGNEE, "").replace(USER, "").replace(AGE, ""),
  };
}
