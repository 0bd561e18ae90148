import { type Kind, kindOf } from "./kinds";
import { NAMERS, REASONS } from "./vocabulary";

/** Stands for one word, or for any run of values. */
export const SLOT = "<*>";
/** Stands for any words. */
export const TEXT = "<text>";

export interface Token {
  /** With the blank before it, if there is one. */
  text: string;
  bare: string;
  kind: Kind;
  /** Whether it follows a noun such as "user". */
  named: boolean;
}

const MOST_TOKENS = 120;
const TOKEN = / ?(?:<\*>|<text>|(?:<(?!text>)[a-z]+>|[^\s,;:=()[\]{}"'`<>|])+|\S)/g;
const LONGEST_ASIDE = 3;
const SHORTEST_TITLE = 3;

export const textOf = (tokens: Token[]) => tokens.map(({ text }) => text).join("");
export const isWild = ({ bare }: Token) => bare === SLOT || bare === TEXT;
export const isWording = ({ kind }: Token) => kind !== "mark" && kind !== "value";

/** A short remark in brackets after a value is part of it: "12 ms (cached)". */
function foldAsides(tokens: Token[]): void {
  for (const [index, { text }] of tokens.entries()) {
    if (text !== " (" || tokens[index - 1]?.kind !== "value") continue;
    const inside = tokens.slice(index + 1, index + 2 + LONGEST_ASIDE);
    const aside = inside.slice(
      0,
      Math.max(
        0,
        inside.findIndex(({ bare }) => bare === ")"),
      ),
    );
    if (aside.every(({ kind }) => kind !== "fixed" && kind !== "mark")) for (const token of aside) token.kind = "value";
  }
}

/** In a quoted title, "update" or "lost" is no outcome. In a quoted reason it is. */
function softenTitles(tokens: Token[]): void {
  const quotes = [...tokens.keys()].filter((index) => tokens[index]?.bare === '"');
  for (let pair = 0; pair + 1 < quotes.length; pair += 2) {
    const [open = 0, close] = quotes.slice(pair, pair + 2);
    const title = tokens.slice(open + 1, close);
    const lead = tokens.slice(0, open).findLast(isWording);
    const isReason = !lead || lead.kind === "fixed" || REASONS.has(lead.bare.toLowerCase());
    if (isReason || title.length < SHORTEST_TITLE) continue;
    for (const token of title) if (token.kind === "fixed" && /^[a-z]+$/.test(token.bare)) token.kind = "term";
  }
}

const isCapitalised = (token: Token | undefined) => token?.kind === "word" && /^\p{Lu}\p{Ll}/u.test(token.bare);
const isItem = (token: Token | undefined) => (token?.kind === "word" || token?.kind === "value") && !isWild(token);

/** "Photo Bench" within a sentence is one name, and "lena, uma" one list of them. */
function withNamesWhole(tokens: Token[]): Token[] {
  const whole: Token[] = [];
  for (const [index, token] of tokens.entries()) {
    const [last, before] = [whole.at(-1), whole.at(-2)];
    const endsItem = token.text === token.bare || /^[,\])]?$/.test(tokens[index + 1]?.bare ?? "");
    const hasWord = token.kind === "word" || before?.kind === "word";
    const inList =
      last?.bare === "," && isItem(before) && isItem(token) && endsItem && hasWord && tokens[index + 1]?.bare !== ":";
    const inName = before !== undefined && before.bare !== ":" && isCapitalised(last) && isCapitalised(token);
    const [first, ...rest] = whole.splice(whole.length - (inList ? 2 : inName ? 1 : 0));
    const text = textOf(first ? [first, ...rest, token] : []);
    whole.push(first ? { ...first, text, bare: text.trimStart(), kind: inList ? "value" : "word" } : token);
  }
  return whole;
}

/** A masked message, or a pattern, as tokens. Their texts join to give it again. */
export function tokensOf(masked: string): Token[] {
  const texts = masked.match(TOKEN)?.slice(0, MOST_TOKENS) ?? [];
  const before: string[] = [];
  const tokens = texts.map((text, index): Token => {
    const bare = text.trimStart();
    const word = bare.replace(/(?<=.)[.!?]+$/, "");
    const kind = kindOf(word, before, texts[index + 1], texts[index - 1]);
    const named = NAMERS.has(before.at(-1)?.toLowerCase() ?? "") && texts[index - 1] !== "=";
    if (kind !== "mark") before.push(word);
    return { text, bare, kind, named };
  });
  foldAsides(tokens);
  softenTitles(tokens);
  return withNamesWhole(tokens);
}
