import { align, sharedEnds, type Step } from "./align";
import { match, matchLoosely } from "./match";
import { isWild, isWording, SLOT, TEXT, textOf, type Token, tokensOf } from "./tokens";

/** How many different fillings a place must have had, in lines that agree elsewhere, to count as a variable. */
const FILLINGS = {
  /** After a noun such as "user", or where another line has a value. */
  name: 2,
  /** In quotes, or with a hyphen or an underscore. */
  identifier: 3,
  word: 4,
  /** As the first word, or with hardly any other word to go by. */
  exposedWord: 8,
  term: 16,
  enclosedText: 4,
  innerText: 6,
  text: 40,
};

export interface Widening<Pattern> {
  tokens: Token[];
  /** The others that it takes in. */
  covered: Pattern[];
}

const wordsIn = (tokens: Token[]) => tokens.filter(isWording).length;
const isGap = (step: Step): step is [Token[], Token[]] => Array.isArray(step);
const holdsOnlyValues = (tokens: Token[]) => wordsIn(tokens) === 0;
const fitsASlot = (tokens: Token[]) => holdsOnlyValues(tokens) || (tokens.length === 1 && tokens[0]?.kind !== "fixed");
const isQuote = (token: Token | undefined) => token !== undefined && /^["'`]$/.test(token.bare);

function wildcard(bare: string, filling: Token[]): Token {
  return { text: filling[0]?.text.startsWith(" ") ? ` ${bare}` : bare, bare, kind: "value", named: false };
}

function fillingsNeeded(frame: Token[], place: number, fillings: Token[][]): number {
  const words = fillings.flat().filter(isWording);
  if (words.length === 0) return 0;
  if (words.some(({ kind, named }) => kind === "term" && !named)) return FILLINGS.term;
  const context = wordsIn(frame);
  if (context < 2 || place === 0) return FILLINGS.exposedWord;
  const besideValue = context >= 3 && fillings.some(([first]) => first?.kind === "value" && /[<\d]/.test(first.bare));
  if (besideValue || (context >= 3 && words.every(({ kind, named }) => named && kind === "word"))) return FILLINGS.name;
  const identifiers = isQuote(frame[place - 1]) || words.every(({ bare }) => /\w[-_]\w/.test(bare));
  return identifiers ? FILLINGS.identifier : FILLINGS.word;
}

/** The pattern with a slot wherever the two differ, if each difference could be one. */
function frameOf(ours: Token[], theirs: Token[]): { frame: Token[]; gaps: Token[] } | undefined {
  const steps = align(ours, theirs);
  const gaps: Token[] = [];
  const frame: Token[] = [];
  for (const step of steps) {
    if (!isGap(step)) {
      frame.push(step);
      continue;
    }
    const [a, b] = step;
    const both = [...a, ...b];
    // A word that only one of them has is no variable, and neither is a difference in punctuation.
    const lopsided = !holdsOnlyValues(both) && [a, b].some((side) => side.every(({ kind }) => kind === "mark"));
    if (!fitsASlot(a) || !fitsASlot(b) || lopsided || both.every(({ kind }) => kind === "mark")) return undefined;
    const slot = wildcard(both.some(({ bare }) => bare === TEXT) ? TEXT : SLOT, both);
    const last = frame.at(-1);
    if (
      last &&
      isWild(last) &&
      holdsOnlyValues(both) &&
      both.every(({ bare }) => bare !== TEXT) &&
      a.length !== b.length
    )
      continue;
    gaps.push(slot);
    frame.push(slot);
  }
  return { frame, gaps };
}

function bySlots<Pattern extends { tokens: Token[] }>(ours: Token[], theirs: Token[], others: Pattern[]) {
  const { frame, gaps = [] } = frameOf(ours, theirs) ?? {};
  const own = frame && matchLoosely(frame, ours);
  if (!frame || !own || (wordsIn(frame) === 0 && wordsIn(ours) + wordsIn(theirs) > 0)) return undefined;

  const usesTerms = !match(frame, ours) || !match(frame, theirs);
  const fits = usesTerms ? matchLoosely : match;
  const members = others.flatMap((pattern) => {
    const fillings = fits(frame, pattern.tokens);
    return fillings ? [{ pattern, fillings }] : [];
  });
  const proven = frame.filter(isWild).every((slot, index) => {
    if (!gaps.includes(slot)) return true;
    const fillings = [own, ...members.map((member) => member.fillings)].map((all) => all[index] ?? []);
    const known = !usesTerms && fillings.some((filling) => filling.some(isWild));
    return known || new Set(fillings.map(textOf)).size >= fillingsNeeded(frame, frame.indexOf(slot), fillings);
  });
  if (!proven || members.length === 0) return undefined;
  // A slot takes no term, so a place that has been seen to hold many becomes text.
  const tokens = usesTerms ? frame.map((token) => (gaps.includes(token) ? wildcard(TEXT, [token]) : token)) : frame;
  return { tokens, covered: members.map(({ pattern }) => pattern) };
}

/** For one stretch of free words, such as a title or a search. */
function byText<Pattern extends { tokens: Token[] }>(ours: Token[], theirs: Token[], others: Pattern[]) {
  const { head, tail } = sharedEnds(ours, theirs);
  const [before, middle, after] = [
    ours.slice(0, head),
    ours.slice(head, ours.length - tail),
    ours.slice(ours.length - tail),
  ];
  const context = wordsIn(before) + wordsIn(after);
  if (context < 2 || middle.some(({ kind }) => kind === "fixed")) return undefined;

  const enclosed = isQuote(before.at(-1)) && isQuote(after[0]);
  const inner = context >= 4 && wordsIn(before) > 0 && wordsIn(after) > 0;
  const needed = enclosed ? FILLINGS.enclosedText : inner ? FILLINGS.innerText : FILLINGS.text;
  if (others.length + 1 < needed) return undefined;
  const tokens = [...before, wildcard(TEXT, middle), ...after];
  const covered = others.filter((pattern) => match(tokens, pattern.tokens));
  return covered.length + 1 >= needed ? { tokens, covered } : undefined;
}

/** How many of the nearest patterns may suggest a wider one. The rest only count as evidence. */
const SUGGESTERS = 12;

/** A wider pattern that covers these tokens and some of the others, if the evidence allows one. */
export function widen<Pattern extends { tokens: Token[] }>(
  ours: Token[],
  nearestFirst: Pattern[],
): Widening<Pattern> | undefined {
  for (const attempt of [bySlots, byText]) {
    for (const { tokens: theirs } of nearestFirst.slice(0, SUGGESTERS)) {
      const found = attempt(ours, theirs, nearestFirst);
      // Read again, so that it is the same whether it was just made or has been stored.
      if (found) return { ...found, tokens: tokensOf(textOf(found.tokens).trimStart()) };
    }
  }
  return undefined;
}
