import { PREFIXED_CODE } from "../codes";
import { BEFORE_A_VERB, GRAMMAR, NAMERS, NO_VALUE, OUTCOMES, UNITS } from "./vocabulary";

/** Stands for one word, or for any run of values. */
export const SLOT = "<*>";
/** Stands for any words. */
export const TEXT = "<text>";

/**
 * How readily a token is taken for a variable.
 * - `mark`: punctuation. `value`: masked already, or with a digit, a slash or a dot in it.
 * - `word`: a variable once enough others are seen in its place.
 * - `term`: a key, a verb or a constant's name; a variable only among very many.
 * - `fixed`: an outcome, a code or an exception's name; never a variable.
 */
export type Kind = "mark" | "value" | "word" | "term" | "fixed";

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
const EXCEPTION = /\w(?:Exception|Error|Timeout)$|^E[A-Z]{4,}$/;
/** A host, a file, or a class with its package. */
const QUALIFIED = /^[a-z\d.-]+\.[a-z]+$|^(?:[a-z\d]+\.){3,}[A-Z][\w$]*$/;
const NAMES_A_CODE = /^(?:errno|sqlstate|(?:err(?:or)?_?)?code)$/;

const partsOf = (name: string) => name.split(/[^A-Za-z]+|(?<=[a-z])(?=[A-Z])/).map((part) => part.toLowerCase());

function kindOf(word: string, before: string[], next: string | undefined): Kind {
  const lower = word.toLowerCase();
  const previous = before.at(-1) ?? "";
  if (word.includes("<") && word.length > 1) return "value";
  if (!/[\p{L}\d]/u.test(word)) return "mark";
  // Masking leaves no other number than a code.
  if (/^-?\d/.test(word) || PREFIXED_CODE.test(word) || EXCEPTION.test(word) || OUTCOMES.has(lower)) return "fixed";
  if (NAMES_A_CODE.test(previous) && /^[A-Z\d_]+$/.test(word)) return "fixed";
  if (NO_VALUE.has(lower) || (UNITS.has(lower) && previous.endsWith(">"))) return "value";
  if (next === "=" || next === "(") return "term";
  if (/[/\\@]/.test(word)) return "value";
  if (partsOf(word).some((part) => OUTCOMES.has(part)) && !QUALIFIED.test(word)) return "term";
  if (/\d/.test(word) || (/\w\.\w/.test(word) && before.length > 0)) return "value";
  const verb =
    /..(?:ed|ing)$/.test(lower) ||
    BEFORE_A_VERB.has(previous) ||
    /^(?:failed|unable) to$/.test(before.slice(-2).join(" "));
  return verb || GRAMMAR.has(lower) || /^[A-Z_]{2,}$/.test(word) ? "term" : "word";
}

/** A masked message, or a pattern, as tokens. Their texts join to give it again. */
export function tokensOf(masked: string): Token[] {
  const texts = masked.match(TOKEN)?.slice(0, MOST_TOKENS) ?? [];
  const before: string[] = [];
  return texts.map((text, index) => {
    const bare = text.trimStart();
    const word = bare.replace(/(?<=.)[.!?]+$/, "");
    const kind = kindOf(word, before, texts[index + 1]);
    const named = NAMERS.has(before.at(-1) ?? "") && texts[index - 1] !== "=";
    if (kind !== "mark") before.push(word.toLowerCase());
    return { text, bare, kind, named };
  });
}

export const textOf = (tokens: Token[]) => tokens.map(({ text }) => text).join("");
export const isWild = ({ bare }: Token) => bare === SLOT || bare === TEXT;
export const isWording = ({ kind }: Token) => kind !== "mark" && kind !== "value";
