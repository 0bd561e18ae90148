import { LIMITS } from "@/lib/limits";
import { type Filter, keyNamed, readFilter } from "./filters";
import { Mistake, type Place } from "./mistake";
import { type Term, type Token, tokensOf } from "./tokens";

export type Leaf = Place &
  (
    | { type: "filter"; filter: Filter }
    | { type: "tag"; key: string; value: string }
    | { type: "text"; text: string; isQuoted: boolean }
  );

export type Query = Leaf | { type: "and" | "or"; parts: Query[] } | { type: "not"; part: Query };

/** For a tag that has the name of a filter: "tag.count:3". */
export const TAG_PREFIX = "tag.";

/** "service:a,b" is either. In the other filters a comma is part of a number or of a list of ids. */
const TAKING_LISTS = ["is", "severity", "level", "service", "release", "first_release", "environment", "assigned"];

function termOf(query: string, term: Term): Query {
  const { key, value, isQuoted, start, end } = term;
  const place = { start, end };
  function fail(advice: string): never {
    throw new Mistake(query, place, advice);
  }
  if (term.isUnclosed) fail('This quote is never closed. End it with ".');
  const filterKey = key && keyNamed(key);
  if (filterKey) {
    const values =
      !isQuoted && TAKING_LISTS.includes(filterKey) ? value.replace(/^\[(.*)\]$/, "$1").split(",") : [value];
    return {
      type: "or",
      parts: values.map((each) => ({ type: "filter", ...place, filter: readFilter(filterKey, each, fail) })),
    };
  }
  if (!key && !isQuoted) {
    if (/^#\d{1,9}$/.test(value))
      return { type: "filter", ...place, filter: readFilter("issue", value.slice(1), fail) };
    const [, name = "", comparison] = /^(\w+)([<>].+)$/.exec(value) ?? [];
    if (keyNamed(name)) fail(`Put a colon after the key: ${name}:${comparison}`);
  }
  // "TypeError: bad input" is a pasted message.
  if (!key || !value) return { type: "text", ...place, text: key ?? value, isQuoted };
  return { type: "tag", ...place, key: key.startsWith(TAG_PREFIX) ? key.slice(TAG_PREFIX.length) : key, value };
}

/** Terms side by side must all hold. OR binds more loosely than that, and brackets group. */
export function parseQuery(query: string): Query {
  function fail(place: Place, advice: string): never {
    throw new Mistake(query, place, advice);
  }
  if (query.length > LIMITS.searchCharacters)
    fail(
      { start: LIMITS.searchCharacters, end: query.length },
      `A search may have ${LIMITS.searchCharacters} characters. Shorten it.`,
    );
  const tokens = tokensOf(query);
  const excess = tokens[LIMITS.searchTerms];
  if (excess) fail(excess, `A search may have ${LIMITS.searchTerms} terms. Shorten it.`);

  const startsTerm = (token?: Token) => token?.type === "term" || token?.type === "(" || token?.type === "-";

  /** @param after What asked for a term here. */
  function one(after?: Token): Query {
    const token = tokens.shift();
    if (token?.type === "term") return termOf(query, token);
    if (token?.type === "-") return { type: "not", part: one(token) };
    if (token?.type === "(") {
      const inner = either(token);
      return tokens.shift()?.type === ")" ? inner : fail(token, "This bracket is never closed. End it with ).");
    }
    if (after) fail(after, "Something to search for must follow this.");
    const advice =
      token?.type === ")" ? "This bracket was never opened." : "Something to search for must come before this.";
    return fail(token ?? { start: 0, end: 0 }, advice);
  }

  function all(after?: Token): Query {
    const parts = [one(after)];
    while (startsTerm(tokens[0]) || tokens[0]?.type === "AND")
      parts.push(one(startsTerm(tokens[0]) ? undefined : tokens.shift()));
    return { type: "and", parts };
  }

  function either(after?: Token): Query {
    const parts = [all(after)];
    while (tokens[0]?.type === "OR") parts.push(all(tokens.shift()));
    return { type: "or", parts };
  }

  if (tokens.length === 0) return { type: "and", parts: [] };
  const parsed = either();
  return tokens[0] ? fail(tokens[0], "This bracket was never opened. Remove it, or put the text in quotes.") : parsed;
}
