export const REDACTED = "[redacted]";
const PLACEHOLDER = /\[(?:redacted|email|phone|address)\]/g;
export const HOLDS_PLACEHOLDER = new RegExp(PLACEHOLDER.source);

/** A stretch of text, and what is to stand in its place. */
export interface Span {
  start: number;
  end: number;
  replacement: string;
}

export interface Finder {
  /** `find` runs only on text that holds one of these, as a `HintScanner` sees it. None may need escaping in JSON. */
  hints?: string[];
  find(text: string, found: Span[]): void;
}

interface PatternOptions {
  replacement?: string;
  accept?: (match: RegExpExecArray) => boolean;
}

/** Masks each match of a global pattern or, where it has one, the group `secret`, which must end the match. */
export function patternFinder(hints: string[], pattern: RegExp, options: PatternOptions = {}): Finder {
  const { replacement = REDACTED, accept } = options;
  return {
    hints,
    find(text, found) {
      pattern.lastIndex = 0;
      for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
        const end = pattern.lastIndex;
        if (accept && !accept(match)) pattern.lastIndex = match.index + 1;
        else found.push({ start: end - (match.groups?.secret ?? match[0]).length, end, replacement });
      }
    },
  };
}

/** Where a global pattern next matches, or the end of the text. Unlike a repeated group, a search needs no stack. */
export function searchFrom(text: string, pattern: RegExp, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}

/** In order, with overlaps joined. A placeholder already in the text is never cut in two, or masked again. */
export function joinSpans(text: string, spans: Span[]): Span[] {
  const standing = Array.from(text.matchAll(PLACEHOLDER), ({ 0: replacement, index: start }) => ({
    start,
    end: start + replacement.length,
    replacement,
  }));
  const joined: Span[] = [];
  for (const span of standing.concat(spans).sort((a, b) => a.start - b.start || b.end - a.end)) {
    const last = joined.at(-1);
    if (last && span.start < last.end) last.end = Math.max(last.end, span.end);
    else if (span.end > span.start) joined.push(span);
  }
  return joined.filter(({ start, end, replacement }) => text.slice(start, end) !== replacement);
}

/** The spans must be in order and apart. */
export function replaceSpans(text: string, spans: Span[]): string {
  let result = "";
  let position = 0;
  for (const { start, end, replacement } of spans) {
    result += text.slice(position, start) + replacement;
    position = end;
  }
  return result + text.slice(position);
}
