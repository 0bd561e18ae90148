import type { Place } from "./mistake";

export interface Term extends Place {
  type: "term";
  key?: string;
  value: string;
  isQuoted: boolean;
  isUnclosed: boolean;
}

export type Token = Term | (Place & { type: "(" | ")" | "-" | "OR" | "AND" });

// Curly quotes come with text that was pasted from a chat.
const QUOTED = /(?:([\p{L}_][\p{L}\p{N}_.-]*):)?["“]((?:\\.|[^"”\\])*\\?)(["”]?)/suy;
const BARE = /(?:([\p{L}_][\p{L}\p{N}_.-]*):(?!\/\/|:))?(\S*)/uy;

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
  const quoted = matchAt(QUOTED, query, start);
  if (quoted) {
    const [whole, key, value = "", closer] = quoted;
    const place = { start, end: start + whole.length };
    return {
      type: "term",
      ...place,
      key,
      value: value.replace(/\\(["\\])/g, "$1"),
      isQuoted: true,
      isUnclosed: !closer,
    };
  }
  const [, key, rest = ""] = matchAt(BARE, query, start) ?? [];
  const value = withoutClosers(rest);
  const place = { start, end: start + (key ? key.length + 1 : 0) + value.length };
  if (!key && (value === "OR" || value === "AND")) return { type: value, ...place };
  return { type: "term", ...place, key, value, isQuoted: false, isUnclosed: false };
}

/** Never fails, so that a query which is still being typed can be completed. */
export function tokensOf(query: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < query.length; at = Math.max(at + 1, tokens.at(-1)?.end ?? 0)) {
    if (/\S/.test(query[at] ?? "")) tokens.push(tokenAt(query, at));
  }
  return tokens;
}

/** A value as it must be written after a key. */
export const quoted = (value: string) =>
  /^(?!:|\/\/)[^\s"“”()\\]+$/.test(value) ? value : `"${value.replace(/["\\]/g, "\\$&")}"`;
