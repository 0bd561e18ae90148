import { keyNamed, KEYS } from "./filters";
import type { Place } from "./mistake";
import { TAG_PREFIX } from "./parse";
import { quoted, quotedKey, type Term, tokensOf } from "./tokens";

export interface Completion {
  /** What replaces the term under the caret. */
  text: string;
  about?: string;
}

const OWN_TAGS = ["level", "release", "environment"];

/** How to search for a tag's value. A tag that has the name of a filter needs its prefix. */
export const termOfTag = (key: string, value: string) =>
  `${quotedKey((keyNamed(key) && !OWN_TAGS.includes(key)) || key.startsWith(TAG_PREFIX) ? TAG_PREFIX + key : key)}:${quoted(value)}`;

/** The term that the caret is in or right after. In a gap, an empty one. */
export function termAt(query: string, caret: number): Place & { key?: string; value: string } {
  const term = tokensOf(query).find(({ type, start, end }) => type === "term" && start < caret && caret <= end);
  return term?.type === "term" ? term : { start: caret, end: caret, value: "" };
}

/** @param known The project's tags, or its values of `key`. */
export function completionsOf({ key, value }: { key?: string; value: string }, known: string[]): Completion[] {
  const typed = value.toLowerCase();
  if (key === undefined) {
    const tags = known.filter((tag) => !keyNamed(tag)).map((tag) => [tag, { about: "tag" }] as const);
    return [...Object.entries(KEYS), ...tags]
      .filter(([name]) => name.toLowerCase().startsWith(typed))
      .map(([name, { about }]) => ({ text: `${quotedKey(name)}:`, about }));
  }
  const name = keyNamed(key);
  const filter = name && KEYS[name];
  return [...new Set([...(filter && "values" in filter ? filter.values : []), ...known])]
    .filter((choice) => choice.toLowerCase().includes(typed) && choice !== value)
    .sort((a, b) => Number(b.toLowerCase().startsWith(typed)) - Number(a.toLowerCase().startsWith(typed)))
    .map((choice) => ({ text: `${quotedKey(key)}:${quoted(choice)}` }));
}

/** The terms of a key that every match must satisfy. Null where an OR outside all brackets leaves no such place. */
function requiredTerms(query: string, key: string): Term[] | null {
  const terms: Term[] = [];
  let depth = 0;
  const tokens = tokensOf(query);
  for (const [index, token] of tokens.entries()) {
    depth += Number(token.type === "(") - Number(token.type === ")");
    if (depth === 0 && (token.type === "OR" || token.type === "AND")) return null;
    if (depth === 0 && token.type === "term" && token.key === key && tokens[index - 1]?.type !== "-") terms.push(token);
  }
  return terms;
}

export const valueOfFilter = (query: string, key: string) => requiredTerms(query, key)?.[0]?.value;

/** The query with one filter set to a value, or without it. */
export function withFilter(query: string, key: string, value: string | undefined): string {
  const old = requiredTerms(query, key);
  const rest = (old ?? [])
    .reduceRight((text, { start, end }) => text.slice(0, start) + text.slice(end).trimStart(), query)
    .trim();
  if (value === undefined) return rest;
  return `${old ? rest : `(${rest})`} ${key}:${quoted(value)}`.trim();
}
