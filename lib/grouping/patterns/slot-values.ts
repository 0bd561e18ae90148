/** A slot as a pattern spells it. A status below 400 is kept as its class. */
export const SLOT_IN_PATTERN = /(<(?:num|url|email|uuid|time|ip|path|hex|id|value|text|\*)>|\b[123]xx\b)/;

/** Where a value stands in a message. A wildcard's may be empty. */
export type Place = [start: number, end: number];

const WILDCARDS = ["<*>", "<text>"];

/** These may hold the very blank or colon that follows them in the pattern, so their shape says where they end. */
const SHAPES: Record<string, RegExp | undefined> = {
  "<time>": /(?:\d{4}-\d\d-\d\d[T ]|(?:[A-Z][a-z]{2} ){1,2}\d\d? )?\d\d?:\d\d:\d\d(?:[.,]\d+)?(?:Z|[+-]\d\d:?\d\d)?/y,
  "<ip>": /\/?[\d.]{7,15}(?::\d{1,5})?/y,
  "<num>": /[-+]?\d+(?:\.\d+)?(?:,? [-+]?\d+(?:\.\d+)?(?![\w.:-])){0,500}/y,
};

/** The words with one blank around each, and where each character of that is in the message. */
function collapsed(message: string): { text: string; origins: number[] } {
  let text = " ";
  const origins = [0];
  for (const { 0: word, index } of message.matchAll(/\S+/g)) {
    text += `${word} `;
    for (let offset = 0; offset <= word.length; offset++) origins.push(index + offset);
  }
  return { text, origins };
}

/** Where the literal that follows a slot begins, or -1. */
function endOfValue(text: string, start: number, slot: string, literal: string, isLast: boolean): number {
  const mayBeEmpty = WILDCARDS.includes(slot);
  const earliest = mayBeEmpty ? start : start + 1;
  // A pattern covers only the start of a very long line, so the last literal need not end the text.
  if (isLast && text.endsWith(literal) && text.length - literal.length >= earliest) return text.length - literal.length;

  const shape = SHAPES[slot];
  if (shape) {
    shape.lastIndex = start;
    if (shape.test(text) && text.startsWith(literal, shape.lastIndex)) return shape.lastIndex;
  }
  const next = text.indexOf(literal, earliest);
  // Around an empty value, the pattern's two blanks are one in the text.
  return next < 0 && mayBeEmpty && text[start - 1] === " " && text.startsWith(literal, start - 1) ? start - 1 : next;
}

export const slotsOf = (pattern: string) => pattern.split(SLOT_IN_PATTERN).filter((_, index) => index % 2 === 1);

/** The place of each slot's value, or undefined if the message does not fit. It reads left to right, and never back. */
export function findSlotValues(pattern: string, message: string): Place[] | undefined {
  const { text, origins } = collapsed(message);
  const [opening = "", ...pieces] = ` ${pattern} `.split(SLOT_IN_PATTERN);
  if (!text.startsWith(opening)) return undefined;

  const places: Place[] = [];
  let start = opening.length;
  for (let index = 0; index < pieces.length; index += 2) {
    const [slot = "", literal = ""] = pieces.slice(index, index + 2);
    const end = endOfValue(text, start, slot, literal, index + 2 === pieces.length);
    if (end < 0) return undefined;
    const from = origins[start] ?? message.length;
    places.push([from, end > start ? (origins[end] ?? message.length) : from]);
    start = end + literal.length;
  }
  return places;
}
