import type { Place } from "./mistake";

export interface Term extends Place {
  type: "term";
  key?: string;
  value: string;
  isQuoted: boolean;
  isUnclosed: boolean;
}

export type Token = Term | (Place & { type: "(" | ")" | "-" | "OR" | "AND" });

const PLAIN_KEY = String.raw`[\p{L}_@][\p{L}\p{N}_./-]*`;
const KEY = String.raw`(?:(${PLAIN_KEY}|"(?:\\.|[^"\\])+"):(?!//|:))?`;
// Curly quotes come with text that was pasted from a chat.
const QUOTED = new RegExp(String.raw`${KEY}(?:"((?:\\.|[^"\\])*\\?)("?)|“([^”]*)(”?))`, "suy");
const BARE = new RegExp(String.raw`${KEY}(\S*)`, "suy");

const unescaped = (text: string) => text.replace(/\\(["\\])/g, "$1");
const keyOf = (written?: string) => (written?.startsWith('"') ? unescaped(written.slice(1, -1)) : written);

function matchAt(pattern: RegExp, query: string, at: number) {
  pattern.lastIndex = at;
  return pattern.exec(query);
}

/** "charge()" keeps its brackets, but "(a OR b)" does not give its last to "b". */
function withoutClosers(value: string): string {
  let spare = value.split(")").length - value.split("(").length;
  let end = value.length;
  while (spare-- > 0 && value[end - 1] === ")") end--;
  return value.slice(0, end);
}

function tokenAt(query: string, start: number): Token {
  const first = query[start];
  if (first === "(" || first === ")") return { type: first, start, end: start + 1 };
  if ((first === "-" || first === "!") && /\S/.test(query[start + 1] ?? ""))
    return { type: "-", start, end: start + 1 };
  const [, key, rest = ""] = matchAt(BARE, query, start) ?? [];
  const match = /^["“]/.test(rest) && matchAt(QUOTED, query, start);
  if (match) {
    const [whole, , straight, closer, curly = "", curlyCloser] = match;
    const value = straight === undefined ? curly : unescaped(straight);
    return {
      type: "term",
      start,
      end: start + whole.length,
      key: keyOf(key),
      value,
      isQuoted: true,
      isUnclosed: !(closer ?? curlyCloser),
    };
  }
  const value = withoutClosers(rest);
  const place = { start, end: start + (key ? key.length + 1 : 0) + value.length };
  if (!key && (value === "OR" || value === "AND")) return { type: value, ...place };
  return { type: "term", ...place, key: keyOf(key), value, isQuoted: false, isUnclosed: false };
}

/** Never fails, so that a query which is still being typed can be completed. */
export function tokensOf(query: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < query.length; at = Math.max(at + 1, tokens.at(-1)?.end ?? 0)) {
    if (/\S/.test(query[at] ?? "")) tokens.push(tokenAt(query, at));
  }
  return tokens;
}

const inQuotes = (text: string) => `"${text.replace(/["\\]/g, "\\$&")}"`;

/** A value as it must be written after a key. */
export const quoted = (value: string) => (/^(?!:|\/\/)[^\s"“”()\\]+$/.test(value) ? value : inQuotes(value));

export const quotedKey = (key: string) => (new RegExp(`^${PLAIN_KEY}$`, "u").test(key) ? key : inQuotes(key));
