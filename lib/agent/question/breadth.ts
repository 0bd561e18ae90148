import { THE_WORST } from "./project-intent";
import type { ProjectIntent } from "./types";
import { anyOf, PROBLEM } from "./wordings";
import { wordsIn } from "./words";

const OF_MANY = anyOf(
  `(?<!similar |related )${PROBLEM}s|clusters|services?|anything(?! similar| related| else| like)|everything|things`,
  "^what (?:came|regressed|(?:is|was|has|have we|did we) (?!the|a\\b|caus|behind))\\w*|(?:latest|last) (?:release|deploy)|first(?=\\W*$)",
  "what (?:broke|is (?:new|broken|on fire))|top|worst|biggest|most(?! recent)",
);
const OF_ALL = anyOf(
  "what (?:\\S+ ){0,2}(?:broke|broken|wrong|failing|going on|happening|fire)(?! with)|worst|main|biggest|overview|should (?:i|we)",
  "first|urgent|pressing|priorit\\w+|paged|pager|summar\\w+|best spent|rundown|(?:need to|should) know|catch me up|incident|outage",
);
const OF_TROUBLE = anyOf(
  `${PROBLEM}s?|br[eo]a?k\\w*|wrong|fail\\w*|crash\\w*|clusters?|warn|info|logs?|events?|levels?|severit\\w+|top|most|\\w+est|worst|first`,
  "many|going on|happen\\w*|fire|up|down|ok(?:ay)?|bad|raw|fix|why|status|state|summar\\w+|overview|rundown|look\\w*|start|focus|worr\\w+",
  "health\\w*|incidents?|outages?|affect\\w*|impact\\w*|prior\\w+|urgent|attention|situation|\\w*things?|trouble|triage|paged?|pager|doing|cause",
);
/** What follows these is the very thing that is asked about. */
const ASKS_FOR =
  "(?:any|many|(?:is|are|was|were) there(?: an?| any)?|about|seen|of|^(?:is|are|was|were|did|does|has|have|why (?:is|are|do|does|did)))";
const NAMES_A_KIND = new RegExp(`^(?:${PROBLEM}|thing|spike|regression)s?$`);

/** Whether it asks about the project, whatever page is open. */
export const isOfMany = (question: string) => OF_MANY.test(question);

/** A question that is not, such as "who are you?", asks for no ranking. */
export const isOfTrouble = (question: string) => OF_TROUBLE.test(question);

/** Whether an unknown word stands where the subject would: "login errors", "any segfaults?", "is the login fixed?". */
function isSubject(word: string, question: string, intent: ProjectIntent): boolean {
  const words = wordsIn(question);
  const at = words.indexOf(word);
  // "Which background error spiked?" asks for one of a list, whatever else it says of it.
  const isRare = intent.kind === "issues" && intent.states.some((state) => /spiking|regressed|ignored/.test(state));
  const picks = isRare || (intent.kind === "issues" && /\b(?:which|what)\b/i.test(question));
  if (NAMES_A_KIND.test(words[at + 1] ?? "")) return !picks;
  const isOfAny = /\b(?:most|\w+est|any\w+|some\w+|errors?|issues|state|summar\w+)\b/i.test(question);
  if (words[at - 1] === "the") return !isOfAny;
  return intent.kind === "top" && new RegExp(`\\b${ASKS_FOR}(?: an?| our)?$`).test(words.slice(0, at).join(" "));
}

/** Whether it still asks something definite once its unknown words are taken for talk. */
export function standsAlone(intent: ProjectIntent, question: string, unknown: string[]): boolean {
  // What comes before the last clause is talk, unless that clause points back at it.
  const last = question.split(/[.:;!]\s+(?=\S)/).at(-1) ?? question;
  const asking = /\b(?:it|that|they|them|those)\b/i.test(last) ? question : last;
  if (unknown.some((word) => wordsIn(asking).includes(word) && isSubject(word, asking, intent))) return false;
  if (intent.kind === "release")
    return (
      intent.version !== undefined ||
      intent.service !== undefined ||
      /\b(?:last|latest|since|recent\w*)\b/i.test(question)
    );
  if (intent.kind !== "top") return true;
  // "Which file should I open?" is about what was described, and not about the worst.
  if (intent.facets.includes("where") && !THE_WORST.test(question)) return false;
  return intent.service !== undefined || OF_ALL.test(question) || (intent.byScore && !intent.ofWorst);
}
