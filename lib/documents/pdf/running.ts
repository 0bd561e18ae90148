import type { Line } from "./lines";

const PAGE_NUMBER = /^(?:page |[-–] )?\d{1,4}(?: ?(?:\/|of) ?\d{1,4}| [-–])?$/i;

/** Leaves out page numbers, and the lines that come back at the same height in the margins of many pages. */
export function withoutRunningLines(pages: Line[][], bodySize: number): Line[][] {
  const keyOf = ({ text, y }: Line) => `${Math.round(y / 4)} ${text.replace(/\d+/g, "0")}`;
  // "Step 1" and "Step 2" may each head a page. So may the same line of a table, which has a line right below it.
  const candidates = pages.flatMap((lines) => {
    const apart = (line: Line) => !lines.some((other) => !other.inMargin && Math.abs(other.y - line.y) < line.size * 2);
    return lines.length > 1 ? lines.filter((line) => line.inMargin && line.size <= bodySize && apart(line)) : [];
  });
  const least = Math.max(2, pages.filter((lines) => lines.length > 0).length * 0.4);
  const repeated = [...Map.groupBy(candidates, keyOf).values()].filter(({ length }) => length >= least);
  const running = new Set([...repeated.flat(), ...candidates.filter(({ text }) => PAGE_NUMBER.test(text))]);
  return pages.map((lines) => lines.filter((line) => !running.has(line)));
}
