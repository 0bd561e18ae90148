import { firstOfEach } from "@/lib/lists";
import { markdownText } from "@/lib/markdown";
import { type Run, runsOf } from "../runs";
import type { Line, Piece } from "./lines";
import { unwrap } from "./unwrap";

const near = (a: number, b: number) => Math.abs(a - b) < 1;
const inColumn = (a: Piece, b: Piece) => near(a.left, b.left) || (near(a.right, b.right) && /\d$/.test(a.text));

function isStretched({ cells }: Line): boolean {
  const gaps = cells.slice(1).map(({ left }, index) => left - (cells[index]?.right ?? 0));
  return gaps.length > 1 && gaps.every((gap) => Math.abs(gap - (gaps[0] ?? 0)) < 0.1);
}

/** Wide gaps alone do not make a table: justified text has them too, but all alike, and not one above the other. */
export function linesUp(line: Line, other?: Line): boolean {
  if (!other || line.tag.block || Math.abs(line.y - other.y) > line.size * 4) return false;
  return !isStretched(line) && !isStretched(other) && isUnder(other, line) && isUnder(line, other);
}

/** Whether some of a line stands under a cell of `head`, other than the first. */
export const isUnder = (line: Line, head: Line) =>
  line.cells.some((cell) => head.cells.slice(1).some((column) => inColumn(cell, column)));

/** A line of each of a row's cells, and what else the row holds. */
function rowsOf(lines: Run<Line>): { firsts: Piece[]; pieces: Piece[] }[] {
  if (lines[0].tag.table) {
    return runsOf(lines, (line, last) => line.tag.row === last.tag.row).map((pieces) => ({
      firsts: firstOfEach(pieces, ({ tag }) => tag.block),
      pieces,
    }));
  }
  // A line that has nothing in the first column holds what did not fit the line above.
  const rows = runsOf(
    lines,
    (line, last) => line.left > (lines[0].cells[0]?.right ?? 0) && line.y - last.y < line.size * 1.6,
  );
  return rows.map((row) => ({ firsts: row[0].cells, pieces: row.flatMap(({ cells }) => cells) }));
}

function columnOf({ left, right }: Piece, columns: Piece[]): number {
  const overlaps = columns.map((column) =>
    near(left, column.left) ? Infinity : Math.min(right, column.right) - Math.max(left, column.left),
  );
  return overlaps.indexOf(Math.max(...overlaps));
}

/** An empty cell leaves no trace, so a row that lacks some is laid against the fullest. */
export function tableOf(lines: Run<Line>, words: Set<string>): string {
  const rows = rowsOf(lines);
  const columns = rows.map(({ firsts }) => firsts).reduce((most, row) => (row.length > most.length ? row : most));
  const texts = rows.map(({ firsts, pieces }) => {
    const cells = Map.groupBy(pieces, (piece) => {
      const first = firsts.find(({ tag }) => tag.row && tag.block === piece.tag.block) ?? piece;
      return firsts.length === columns.length && firsts.includes(first)
        ? firsts.indexOf(first)
        : columnOf(first, columns);
    });
    const textOf = (index: number) => unwrap(cells.get(index)?.map(({ text }) => text) ?? [], words);
    return `| ${columns.map((_, index) => markdownText(textOf(index))).join(" | ")} |`;
  });
  return texts.toSpliced(1, 0, `|${" - |".repeat(columns.length)}`).join("\n");
}
