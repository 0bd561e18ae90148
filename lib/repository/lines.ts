import { shorten } from "@/lib/text";

const LINE_CHARACTERS = 500;

/** Numbered as git does it: only a line feed ends a line. */
export function linesOf(text: string): string[] {
  return text ? text.replace(/\r?\n$/, "").split(/\r?\n/) : [];
}

/** A tab parts the two, so that the line's own indentation is plain to see. */
export const numbered = (number: number, line: string) => `${number}\t${shorten(line, LINE_CHARACTERS)}`;

export const numberedRange = (lines: string[], start: number, end: number) =>
  lines.slice(start - 1, end).map((line, index) => numbered(start + index, line));

export function around(line: number, reach: number, lines: string[]) {
  return { start: Math.max(1, line - reach), end: Math.min(lines.length, line + reach) };
}
