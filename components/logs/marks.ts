import type { Place } from "@/lib/grouping/patterns/slot-values";

/** With `slot`, counted from 1, it is that slot's value. */
export interface Piece {
  text: string;
  slot?: number;
}

const WORD = /[\p{L}\p{N}]+/gu;
/** As much of a message's start as no format would escape. */
const PLAIN_START = /^[^"\\\t]{0,80}/;

/**
 * Cuts a raw record at the values that were found in its headline. The record may spell the headline otherwise, with
 * escapes or with fields in between, so this follows it word by word, and leaves unmarked what it cannot find.
 */
export function piecesOf(raw: string, headline: string, places: Place[] = []): Piece[] {
  const pieces: Piece[] = [];
  let cursor = Math.max(raw.indexOf(PLAIN_START.exec(headline)?.[0] ?? ""), 0);
  let [read, cut] = [0, 0];
  for (const [index, [start, end]] of places.entries()) {
    for (const word of headline.slice(read, start).match(WORD) ?? []) {
      const at = raw.indexOf(word, cursor);
      if (at >= 0) cursor = at + word.length;
    }
    read = end;
    const value = headline.slice(start, end);
    const text = [value, JSON.stringify(value).slice(1, -1)].find((spelling) => raw.includes(spelling, cursor));
    if (!text) continue;
    const at = raw.indexOf(text, cursor);
    pieces.push({ text: raw.slice(cut, at) }, { text, slot: index + 1 });
    cut = cursor = at + text.length;
  }
  return [...pieces, { text: raw.slice(cut) }];
}
