import { isWild, isWording, TEXT, type Token } from "./tokens";

/** Bounds the search, which could otherwise try every way to share a long line among many slots. */
const MOST_STEPS = 2000;

function fillsASlot(tokens: Token[], index: number): boolean {
  const { kind, bare = "", named } = tokens[index] ?? {};
  if (kind !== "term") return kind === "word";
  // In "example.org is NXDOMAIN" a constant stands where an address would, and is the whole news.
  if (/^[A-Z_]{4,}$/.test(bare)) return named === true || tokens[index - 1]?.kind === "mark";
  // At the start, a term is more likely the sentence's verb, unless it looks like a name.
  return index > 0 || /^[a-z]+$|\w\.\w/.test(bare);
}

/** The most tokens from `start` on that a wildcard can stand for. */
function reachOf(wildcard: Token, tokens: Token[], start: number): number {
  const stops = (token: Token) =>
    wildcard.bare === TEXT ? token.kind === "fixed" : isWording(token) || token.bare === TEXT;
  let end = start;
  for (let token = tokens[end]; token && !stops(token); token = tokens[end]) end++;
  if (end > start || !fillsASlot(tokens, start)) return end - start;
  // With the values that cling to it, as in "printer:<num>".
  for (let token = tokens[++end]; token && token.text === token.bare && !stops(token); token = tokens[end]) end++;
  return end - start;
}

/** What each wildcard of the pattern stands for in these tokens, or undefined if the pattern does not cover them. */
export function match(pattern: Token[], tokens: Token[]): Token[][] | undefined {
  let steps = 0;
  function from(place: number, start: number): Token[][] | undefined {
    let wanted = pattern[place];
    while (wanted && !isWild(wanted)) {
      if (wanted.bare !== tokens[start++]?.bare) return undefined;
      wanted = pattern[++place];
    }
    if (!wanted) return start === tokens.length ? [] : undefined;
    for (let length = reachOf(wanted, tokens, start); length >= 0 && steps++ < MOST_STEPS; length--) {
      const rest = from(place + 1, start + length);
      if (rest) return [tokens.slice(start, start + length), ...rest];
    }
    return undefined;
  }
  return from(0, 0);
}
