import { align, sharedEnds, type Step } from "./align";
import { match } from "./match";
import { isWild, isWording, SLOT, TEXT, textOf, type Token, tokensOf } from "./tokens";

/** How many different fillings a place must have had, in lines that agree elsewhere, to count as a variable. */
const FILLINGS = {
  value: 2,
  /** After a noun such as "user", or where another line has a value. */
  name: 2,
  /** In quotes, or with a hyphen or an underscore. */
  identifier: 3,
  word: 4,
  /** As the first word, or with hardly any other word to go by. */
  exposedWord: 8,
  term: 16,
  enclosedText: 3,
  innerText: 6,
  text: 40,
};

export interface Widening<Pattern> {
  tokens: Token[];
  /** The others that it takes in. */
  covered: Pattern[];
}

const wordsIn = (tokens: Token[]) => tokens.filter(isWording).length;
const hasLetters = (tokens: Token[]) => /(?<!<[a-z]*)\p{L}/u.test(textOf(tokens));
const isGap = (step: Step): step is [Token[], Token[]] => Array.isArray(step);
const holdsOnlyValues = (tokens: Token[]) => wordsIn(tokens) === 0;
const fitsASlot = (tokens: Token[]) =>
  holdsOnlyValues(tokens) || (tokens.length === 1 && ["word", "term"].includes(tokens[0]?.kind ?? ""));
const isStrayTerm = ({ kind, named }: Token) => kind === "term" && !named;
const isQuote = (token: Token | undefined) => token !== undefined && /^["'`]$/.test(token.bare);

function wildcard(bare: string, filling: Token[]): Token {
  return { text: filling[0]?.text.startsWith(" ") ? ` ${bare}` : bare, bare, kind: "value", named: false };
}

function fillingsNeeded(frame: Token[], place: number, fillings: Token[][]): number {
  const words = fillings.flat().filter(isWording);
  if (words.length === 0) return FILLINGS.value;
  if (words.some(isStrayTerm)) return FILLINGS.term;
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
  let wordGaps = 0;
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
    const addsNothing = slot.bare === SLOT && holdsOnlyValues(both) && (a.length !== b.length || slot.text === SLOT);
    if (last && isWild(last) && addsNothing) continue;
    if (!holdsOnlyValues(both)) wordGaps++;
    gaps.push(slot);
    frame.push(slot);
  }
  // Two messages that differ in more words than they share are not alike.
  return wordGaps > wordsIn(frame) ? undefined : { frame, gaps };
}

function bySlots<Pattern extends { tokens: Token[] }>(ours: Token[], theirs: Token[], others: Pattern[]) {
  const { frame, gaps = [] } = frameOf(ours, theirs) ?? {};
  const own = frame && match(frame, ours);
  if (!frame || !own || (wordsIn(frame) === 0 && hasLetters([...ours, ...theirs]))) return undefined;

  const members = others.flatMap((pattern) => {
    const fillings = match(frame, pattern.tokens);
    return fillings ? [{ pattern, fillings }] : [];
  });
  const unproven = frame.filter(isWild).flatMap((slot, index) => {
    const fillings = [own, ...members.map((member) => member.fillings)].map((all) => all[index] ?? []);
    if (!gaps.includes(slot) || fillings.flat().some(isWild)) return [];
    const neededBy = (some: Token[][]) => fillingsNeeded(frame, frame.indexOf(slot), some);
    // An odd filling, such as a host called "shipping", does not undo what the others prove.
    const subsets = [
      fillings.filter(holdsOnlyValues),
      fillings.filter((filling) => !filling.some(isStrayTerm)),
      fillings,
    ];
    return subsets.some((some) => new Set(some.map(textOf)).size >= neededBy(some)) ? [] : [neededBy(fillings)];
  });
  // Places with few values each, such as a protocol and a zone, prove each other by their combinations.
  const combined =
    unproven.length > 1 &&
    wordsIn(frame) >= 2 * unproven.length &&
    members.length + 1 >= Math.max(...unproven, FILLINGS.word);
  if (members.length === 0 || (unproven.length > 0 && !combined)) return undefined;
  return { tokens: frame, covered: members.map(({ pattern }) => pattern) };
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
  // What has values or verbs in it is as likely a message of its own, and is evidence only in a crowd.
  const isFree = ({ kind }: Token) => kind === "word" || kind === "link" || (kind !== "term" && enclosed);
  const free = [ours, ...covered.map((pattern) => pattern.tokens)].filter((all) =>
    all.slice(head, all.length - tail).every(isFree),
  );
  return free.length >= needed || covered.length + 1 >= FILLINGS.text ? { tokens, covered } : undefined;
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
      if (!found) continue;
      // Read again, so that it is the same whether it was just made or has been stored.
      const text = textOf(found.tokens).replace(/(?:<\*>){2,}/g, SLOT);
      return { ...found, tokens: tokensOf(text.trimStart()) };
    }
  }
  return undefined;
}
