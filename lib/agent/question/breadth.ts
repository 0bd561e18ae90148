import type { ProjectIntent } from "./types";
import { anyOf, PROBLEM } from "./wordings";
import { wordsIn } from "./words";

const OF_MANY = anyOf(
  `(?<!similar |related )${PROBLEM}s|clusters|services?|anything(?! similar| related| else| like)|everything|things`,
  "^what (?:came|regressed|(?:is|was|has|have we|did we) (?!the|a\\b|caus|behind))\\w*|(?:latest|last) (?:release|deploy)|first(?=\\W*$)",
  "what (?:broke|is (?:new|broken|on fire))|top|worst|biggest|most(?! recent)",
);
const OF_ALL = anyOf(
  "what (?:\\S+ ){0,2}(?:broke|broken|wrong|failing|going on|happening|on fire)(?! with)|worst|summary|overview|should (?:i|we)",
  "first|urgent|pressing|priorit\\w+|paged|pager",
);
const OF_TROUBLE = anyOf(
  `${PROBLEM}s?|br[eo]a?k\\w*|wrong|fail\\w*|crash\\w*|clusters?|warn|info|logs?|events?|levels?|severit\\w+|top|most|\\w+est|worst|first`,
  "many|going on|happen\\w*|fire|up|down|ok(?:ay)?|bad|raw|fix|why|status|state|summar\\w+|overview|rundown|look\\w*|start|focus|worr\\w+",
  "health\\w*|incidents?|outages?|affect\\w*|impact\\w*|prior\\w+|urgent|attention|situation|\\w*things?|trouble|triage|paged?|pager|doing|cause",
);
const NAMES_A_KIND = new RegExp(`^(?:${PROBLEM}|thing|spike|regression)s?$`);

/** Whether it asks about the project, whatever page is open. */
export const isOfMany = (question: string) => OF_MANY.test(question);

/** A question that is not, such as "who are you?", asks for no ranking. */
export const isOfTrouble = (question: string) => OF_TROUBLE.test(question);

/** Whether it still asks something definite once its unknown words are left out. "New login errors" does not. */
export function standsAlone(intent: ProjectIntent, question: string, unknown: string[]): boolean {
  const words = wordsIn(question);
  if (words.some((word, index) => unknown.includes(word) && NAMES_A_KIND.test(words[index + 1] ?? ""))) return false;
  if (intent.kind === "top") return intent.byScore || OF_ALL.test(question);
  // "Is the login fixed?" and "which release broke the login?" are about the login.
  if (unknown.some((word) => words[words.indexOf(word) - 1] === "the") && !/\b(?:most|\w+est|any\w*)\b/i.test(question))
    return false;
  if (intent.kind === "release") return intent.version !== undefined || /\b(?:last|latest|since)\b/i.test(question);
  return (
    isOfMany(question) || (intent.kind === "issues" && /\b(?:what(?:ever)?|which|any|list|show)\b/i.test(question))
  );
}
