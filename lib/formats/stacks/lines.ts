import { SHARED_FIRST_WORDS, SHARED_LINES } from "./headed";
import type { Role } from "./platform";
import { PLATFORMS } from "./platforms";

export interface StackLine {
  role: Role;
  /** Undefined when several platforms print such a line. */
  platform?: string;
}

const KINDS = [
  ...PLATFORMS.flatMap(({ name, lines }) => lines.map(([role, pattern]) => ({ role, pattern, platform: name }))),
  ...SHARED_LINES.map(([role, pattern]) => ({ role, pattern })),
];

const FIRST_WORDS = new Set([...PLATFORMS.flatMap(({ firstWords }) => firstWords), ...SHARED_FIRST_WORDS]);
/** Turns most ordinary messages away by their first word. Before a bracket, that may be a type or a gem. */
const SENTENCE = new RegExp(
  `^(?!(?:${[...FIRST_WORDS].join("|")}) )(?:[A-Za-z][\\w*=,-]*|[a-z]+:) (?!\\[\\w+\\]: )[^(]`,
);
/** Turns the rest away in a single pass. */
const ANY_KIND = new RegExp(`^(?:${KINDS.map(({ pattern }) => pattern.source.slice(1)).join("|")})`);

/** What a line would be in a stack, judged by itself. */
export function stackLineOf(text: string): StackLine | undefined {
  if (SENTENCE.test(text)) return undefined;
  const bare = text.trim();
  return ANY_KIND.test(bare) ? KINDS.find(({ pattern }) => pattern.test(bare)) : undefined;
}
