import type { CountTokens } from "./document";

/** WordPiece counts a word of any length past 100 letters as one token, so length has to count as well. */
const CHARACTERS_PER_TOKEN = 16;
const OVERLAP_TOKENS = 30;

export interface Span {
  start: number;
  end: number;
  tokens: number;
  /** It ends in a code block or a table, of which no part may be repeated. */
  whole?: boolean;
}

/** Not after the number of a list item. */
export const SENTENCE_END = /(?<!^[ >]{0,12}\d{1,3}\\?)[.!?]["'”’)*_]{0,3}\s+|[。！？]\s*| {2}\n/gm;
const WORD_END = /\s+/g;
/** Where to cut, from the best place to the last resort. */
const CUTS = [SENTENCE_END, /\n\s*/g, WORD_END, /[^]{1,12}/gu, /[^]/gu];

/** Measures and cuts one text. It never counts much more than `most` tokens at once, which keeps it linear. */
export class Cutter {
  constructor(
    private readonly text: string,
    private readonly count: CountTokens,
    private readonly most: number,
  ) {}

  private get overlap() {
    return Math.min(OVERLAP_TOKENS, Math.floor(this.most / 4));
  }

  span(start: number, end: number): Span {
    const least = Math.ceil((end - start) / CHARACTERS_PER_TOKEN);
    return { start, end, tokens: least > this.most ? least : Math.max(least, this.count(this.text.slice(start, end))) };
  }

  cutAt(cut: RegExp, { start, end }: Span): Span[] {
    const matches = this.text.slice(start, end).matchAll(cut);
    const ends = [...matches.map((match) => start + match.index + match[0].length).filter((at) => at < end), end];
    return ends.map((at, index) => this.span(ends[index - 1] ?? start, at));
  }

  /** In as few cuts as leave each part room for an overlap. */
  parts(span: Span, most = this.most - this.overlap, [cut, ...finer] = CUTS): Span[] {
    if (span.tokens <= most || !cut) return [span];
    return this.cutAt(cut, span).flatMap((part) => this.parts(part, most, finer));
  }

  /** The end of a span in at most `most` tokens: whole sentences, unless they are too little of it. */
  private tail(from: number, end: number, most: number): Span | undefined {
    const start = Math.max(from, end - most * CHARACTERS_PER_TOKEN);
    let tail: Span | undefined;
    for (const cuts of [CUTS, CUTS.slice(CUTS.indexOf(WORD_END))]) {
      const parts = this.parts({ start, end, tokens: Infinity }, most, cuts).slice(start > from ? 1 : 0);
      let tokens = 0;
      const first = parts.findLastIndex((part) => (tokens += part.tokens) > most) + 1;
      tail = parts[first] && this.span(parts[first].start, end);
      if (tail && tail.tokens >= most / 2) break;
    }
    return tail;
  }

  /** Gathers neighbours into windows, each of which begins with the end of the one before. */
  windows(parts: Span[]): Span[] {
    const windows: Span[] = [];
    let [next, proseFrom] = [0, Infinity];
    for (let first = parts[0]; first; first = parts[next]) {
      const room = Math.min(this.overlap, this.most - first.tokens);
      const tail = room > 0 && proseFrom < first.start ? this.tail(proseFrom, first.start, room) : undefined;
      let [last, tokens] = [next, first.tokens + (tail?.tokens ?? 0)];
      while ((tokens += parts[last + 1]?.tokens ?? Infinity) <= this.most) last++;

      // A word that was cut may have more tokens than its parts had.
      const upTo = (index: number) => this.span(tail?.start ?? first.start, parts[index]?.end ?? first.end);
      let window = upTo(last);
      while (window.tokens > this.most && last > next) window = upTo(--last);
      windows.push(window.tokens > this.most ? first : window);

      proseFrom = parts.slice(next, last + 1).findLast((part) => part.whole)?.end ?? first.start;
      next = last + 1;
    }
    return windows;
  }
}
