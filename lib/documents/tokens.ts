import type { Tokenizer } from "@huggingface/tokenizers";
import { withoutBlankEnds } from "./blocks";
import type { CountTokens } from "./document";
import { Cutter } from "./spans";

/** Counts without the two marks that the model puts around a text. */
export function tokenCounter(tokenizer: Tokenizer): CountTokens {
  return (text) => tokenizer.tokenize(text, { add_special_tokens: false }).length;
}

/** For when the model's files are absent. It errs on the high side of WordPiece. */
export const roughTokens: CountTokens = (text) => {
  let tokens = 0;
  // Decomposed, as WordPiece takes Korean: a token for each letter of a syllable.
  for (const [piece] of text.normalize("NFD").matchAll(/[a-z\d]+|\S/giu)) {
    const word = /^[A-Z]?[a-z]{1,20}$/.test(piece) && /[aeiouy]/i.test(piece);
    tokens += Math.ceil(piece.length / (word ? 3 : 1.2));
  }
  return tokens;
};

/** Any text in overlapping pieces of at most `most` tokens, cut between sentences, lines or words where it can be. */
export function tokenWindows(text: string, count: CountTokens, most: number): string[] {
  const cutter = new Cutter(text, count, most);
  const all = cutter.span(0, text.length);
  const windows = all.tokens <= most ? [all] : cutter.windows(cutter.parts(all));
  return windows.map(({ start, end }) => withoutBlankEnds(text.slice(start, end))).filter(Boolean);
}
