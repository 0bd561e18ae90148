import { HEADING_CHARACTERS } from "../blocks";
import type { Line } from "./lines";

/** How a document is set. */
export interface Type {
  bodySize: number;
  /** From the largest, which is the first level. */
  headingSizes: number[];
  /** The usual distance between the lines of a paragraph, in font sizes. */
  leading: number;
  /** Whether nearly all of it is monospace, which then does not mean code. */
  typewritten: boolean;
  /** In lower case, with those that have hyphens. */
  words: Set<string>;
}

const lengthOf = (lines: Line[]) => lines.reduce((sum, { text }) => sum + text.length, 0);

export function typeOf(lines: Line[]): Type {
  const prose = lines.filter(({ mono }) => !mono);
  const typewritten = lengthOf(prose) < lengthOf(lines) / 50;
  const bySize = [...Map.groupBy(typewritten ? lines : prose, ({ size }) => size)];
  const bodySize = bySize.sort(([a, first], [b, second]) => lengthOf(second) - lengthOf(first) || a - b)[0]?.[0] ?? 0;
  const headingSizes = bySize
    .filter(([size, set]) => size > bodySize * 1.08 && lengthOf(set) / set.length < HEADING_CHARACTERS / 4)
    .map(([size]) => size);
  const steps = lines
    .map((line, index) => (line.size === bodySize ? (line.y - (lines[index - 1]?.y ?? Infinity)) / bodySize : 0))
    .filter((step) => step > 0.8)
    .sort((a, b) => a - b);
  return {
    bodySize,
    headingSizes: headingSizes.sort((a, b) => b - a),
    leading: Math.min(steps[Math.floor(steps.length / 5)] ?? 1.2, 2.4),
    typewritten,
    words: new Set(lines.flatMap(({ text }) => text.toLowerCase().match(/\p{L}+(?:-\p{L}+)*/gu) ?? [])),
  };
}
