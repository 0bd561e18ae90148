import type { Finder, Span } from "./spans";
import { endOfBare } from "./value-ends";

/** Unlikely to occur by chance, as `1234` or `postgres` would. */
export function isDistinctive(value: string): boolean {
  return value.length >= 8 && !/^[a-z]{8,12}$/.test(value);
}

const WORD_CHARACTER = /[\p{L}\p{N}]/u;
/** Anything but the edge of a cell. */
const CELL_CHARACTER = /[^\s,;|"'[\]()]/;

function findValue(value: string, replacement: string, text: string, found: Span[]): void {
  // An attribute that was too long is known only by its start.
  const isCut = value.length > 1 && value.endsWith("…");
  const sought = isCut ? value.slice(0, -1) : value;
  const carriesOn = isDistinctive(value) ? WORD_CHARACTER : CELL_CHARACTER;
  let end: number;
  for (let start = text.indexOf(sought); start >= 0; start = text.indexOf(sought, end)) {
    end = isCut ? endOfBare(text, start + sought.length) : start + sought.length;
    const standsAlone = !carriesOn.test(text.charAt(start - 1)) && !carriesOn.test(text.charAt(end));
    if (standsAlone) found.push({ start, end, replacement });
  }
}

/** Finds values that one part of an event showed to be secret, in a part that gives no sign of it. */
export function knownValueFinder(replacements: Map<string, string>): Finder {
  return {
    find(text, found) {
      for (const [value, replacement] of replacements) {
        if (value.length > text.length + 1) continue;
        findValue(value, replacement, text, found);
        if (value.includes('"')) findValue(value.replaceAll('"', '""'), replacement, text, found);
      }
    },
  };
}
