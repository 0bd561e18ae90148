import { words } from "@/lib/grouping/meaning";
import { LIMITS } from "@/lib/limits";

/** PAY-4012, ERR_POOL_EMPTY, SocketTimeoutException, and 2.14.0. */
const COMPOUND = /\d+(?:\.\d+){1,4}|[\p{L}\p{N}]+(?:[-_][\p{L}\p{N}]+)*/gu;
/** What nobody types by chance. */
const CODE = /\p{L}.*\d|\d.*\p{L}|\d{3}|\d\.\d+\.\d|_|\p{Ll}\p{Lu}|^\p{Lu}{5,}$/u;
const LONGEST_WORD = 100;
/** These scripts put no spaces between words. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/gu;

const compoundsOf = (text: string) => (text.match(COMPOUND) ?? []).filter(({ length }) => length <= LONGEST_WORD);

/** As one word, since PostgreSQL would split it. */
const joined = (compound: string) => compound.replaceAll(".", "x").replace(/[-_]/g, "");

/** A text for `to_tsvector`: every word, and each compound whole too, so that either finds it. */
export function keywordsOf(given: string): string {
  const text = given.slice(0, LIMITS.searchedCharacters).normalize("NFKC").replace(UNSPACED, " $& ");
  const compounds = compoundsOf(text).filter((compound) => words(compound) !== compound);
  return [
    ...words(text)
      .split(" ")
      .filter(({ length }) => length <= LONGEST_WORD),
    ...compounds.map(joined),
  ].join(" ");
}

/** Those of a search's keywords that are error codes and the like. */
export function codesOf(text: string): string {
  return compoundsOf(text.normalize("NFKC"))
    .filter((compound) => CODE.test(compound))
    .map(joined)
    .join(" ");
}

/** PAY-4012, E1102 or ERR_POOL_EMPTY. To the embedding model one is much like another, though it means something else. */
const ERROR_CODE = /\b(?:[A-Z]+[-_]?\d{3,}|[A-Z]{2,}(?:_[A-Z]{2,})+)\b/g;

/** The error codes that a search names, unless one of these texts has any of them. */
export function unmentionedCodes(search: string, texts: string[]): string[] {
  const codes = [...new Set(search.match(ERROR_CODE))];
  if (codes.length === 0) return [];
  const all = joined(texts.join(" ")).toUpperCase();
  return codes.some((code) => all.includes(joined(code))) ? [] : codes;
}
