import { Entries } from "./entries";
import { keyOf } from "./keys";

const KEY = /[A-Za-z_@][\w.@/#-]{0,99}=/y;
const ESCAPE = /\\(?:u[\da-fA-F]{4}|[nrt"\\])/g;
const BACKSLASH = 0x5c;

/** The position of the quote that closes the one at `open`, or -1. */
export function closingQuote(line: string, open: number): number {
  let quote = line.indexOf('"', open + 1);
  while (quote !== -1) {
    let backslashes = 0;
    while (line.charCodeAt(quote - backslashes - 1) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) break;
    quote = line.indexOf('"', quote + 1);
  }
  return quote;
}

export function unescape(text: string): string {
  return text.includes("\\") ? text.replace(ESCAPE, (escape) => JSON.parse(`"${escape}"`) as string) : text;
}

/** Reads `key=value key="some text"` from `start`. Undefined unless the whole rest of the line is such pairs. */
export function readPairs(line: string, start: number): Entries | undefined {
  let entries: Entries | undefined;
  let position = start;
  while (position < line.length) {
    KEY.lastIndex = position;
    if (!KEY.test(line)) return undefined;
    const valueStart = KEY.lastIndex;
    const quoted = line[valueStart] === '"';
    let end = quoted ? closingQuote(line, valueStart) + 1 : line.indexOf(" ", valueStart);
    if (end === -1) end = line.length;
    if (end === 0 || (end < line.length && line[end] !== " ")) return undefined;
    const value = quoted ? unescape(line.slice(valueStart + 1, end - 1)) : line.slice(valueStart, end);
    entries ??= new Entries();
    entries.add(keyOf(line.slice(position, valueStart - 1)), value);
    position = end;
    while (line[position] === " ") position++;
  }
  return entries;
}
