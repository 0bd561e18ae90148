import { type Cell, cellAt, LEVELS, type Shape, TIMES } from "./shapes";

const MOST_LEADING = 6;
export const MOST_COLUMNS = 16;
const FIRST_ANCHORS: Shape[] = [...TIMES, "uptime", ...LEVELS];
/** Further into a line, a level must be in brackets: "with ERROR status" is a sentence. */
const LATER_ANCHORS: Shape[] = [...TIMES, "bracketedLevel"];

/** The shapes that are certainly part of the header when they follow these. A second level is the message's. */
export function certainAfter(shapes: Shape[]): Shape[] {
  const lacks = (kinds: Shape[]) => (shapes.some((shape) => kinds.includes(shape)) ? [] : kinds);
  return [
    ...lacks(TIMES),
    ...lacks(LEVELS),
    "process",
    "bracket",
    "dash",
    ...(shapes[0] === "time" ? ["bracketEnd" as const] : []),
  ];
}

function upToAnchor(line: string): Cell[] | undefined {
  const cells: Cell[] = [];
  while (cells.length <= MOST_LEADING) {
    const start = cells.at(-1)?.end ?? 0;
    const onlyBrackets = cells.every(({ shape }) => shape === "bracket");
    const anchor = cellAt(line, start, onlyBrackets ? FIRST_ANCHORS : LATER_ANCHORS);
    if (anchor) return [...cells, anchor];
    const leading = cellAt(line, start, ["bracket", "token"]);
    if (!leading) return undefined;
    cells.push(leading);
  }
  return undefined;
}

/** The part of a header that one line shows by itself: up to a time or a level, then every column that is certain. */
export function openingOf(line: string): Cell[] | undefined {
  const cells = /^\s/.test(line) ? undefined : upToAnchor(line);
  while (cells && cells.length < MOST_COLUMNS) {
    const next = cellAt(line, cells.at(-1)?.end ?? 0, certainAfter(cells.map(({ shape }) => shape)));
    if (!next) break;
    cells.push(next);
  }
  return cells;
}
