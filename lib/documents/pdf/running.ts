import type { Line } from "./lines";

const PAGE_NUMBER = /^(?:page |[-–] )?\d{1,4}(?: ?(?:\/|of) ?\d{1,4}| [-–])?$/i;

/** Leaves out page numbers, and the lines that come back at the same height in the margins of many pages. */
export function withoutRunningLines(pages: Line[][], bodySize: number): Line[][] {
  const keyOf = ({ text, y }: Line) => `${Math.round(y / 4)} ${text.replace(/\d+/g, "0")}`;
  // Not headings, as "Step 1" and "Step 2" may be, nor a table's head, nor a line close to the text.
  const candidates = pages.flatMap((lines) => {
    const apart = (line: Line) => !lines.some((other) => !other.inMargin && Math.abs(other.y - line.y) < line.size * 2);
    return lines.length > 1
      ? lines.filter((line) => line.inMargin && !line.tag.row && line.size <= bodySize && apart(line))
      : [];
  });
  const least = Math.max(2, pages.filter((lines) => lines.length > 0).length * 0.4);
  const repeatedBy = (key: (line: Line) => string, times: number) =>
    [...Map.groupBy(candidates, key).values()].filter(({ length }) => length >= times);
  // A chapter's name heads only a few of the pages.
  const repeated = [...repeatedBy(keyOf, least), ...repeatedBy((line) => keyOf(line) + line.text, 3)];
  const running = new Set([...repeated.flat(), ...candidates.filter(({ text }) => PAGE_NUMBER.test(text))]);
  return pages.map((lines) => lines.filter((line) => !running.has(line)));
}
