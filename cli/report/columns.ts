import { eastAsianWidth } from "get-east-asian-width";
import { oneLine } from "@/lib/text";
import { inert } from "../terminal";

const GAP = "  ";

const widthOfCharacter = (character: string) =>
  character > "~" && /\p{Mn}|\p{Cf}/u.test(character) ? 0 : eastAsianWidth(character.codePointAt(0) ?? 0);
const stringWidth = (text: string) => [...text].reduce((sum, character) => sum + widthOfCharacter(character), 0);

export interface Column {
  heading: string;
  cells: string[];
  right?: boolean;
  /** The width that it may be shortened to. Without one, it stays whole. */
  least?: number;
  /** Where even that is too wide, columns are left out in the order of these numbers. */
  dropOrder?: number;
}

function shortened(text: string, width: number): string {
  if (stringWidth(text) <= width) return text;
  let [kept, used] = ["", 0];
  for (const character of text) {
    if ((used += widthOfCharacter(character)) >= width) break;
    kept += character;
  }
  return `${kept}…`;
}

function measured(columns: Column[]) {
  return columns
    .filter(({ cells }) => cells.some(Boolean))
    .map((column) => {
      const texts = [column.heading, ...column.cells.map((cell) => inert(oneLine(cell)))];
      const size = texts.reduce((widest, text) => Math.max(widest, stringWidth(text)), 0);
      return { ...column, texts, size, least: Math.min(size, column.least ?? size) };
    });
}

const widthOf = (sizes: number[]) => sizes.reduce((sum, size) => sum + size + GAP.length, -GAP.length);

/** Whether no column would have to be left out. */
export const fitsWhole = (columns: Column[], width: number) =>
  widthOf(measured(columns).map(({ least }) => least)) <= width;

/** Lines of aligned cells, the headings first, that fit a terminal of this width. Empty columns are left out. */
export function fitColumns(all: Column[], width: number): string[] {
  let columns = measured(all);
  const excess = (field: "size" | "least") => widthOf(columns.map((column) => column[field])) - width;

  for (const dropped of columns
    .filter(({ dropOrder }) => dropOrder)
    .sort((a, b) => (a.dropOrder ?? 0) - (b.dropOrder ?? 0))) {
    if (excess("least") > 0) columns = columns.filter((column) => column !== dropped);
  }
  while (excess("size") > 0) {
    // Each gives up room in proportion to what it needs, and the widest gives more when that is not enough.
    const spare = ({ size, least }: (typeof columns)[number]) => (size > least ? size / least : size / 1e6);
    const widest = columns.reduce((a, b) => (spare(b) > spare(a) ? b : a));
    if (widest.size-- <= 1) break;
  }

  return Array.from({ length: columns[0]?.texts.length ?? 0 }, (_, row) =>
    columns
      .map(({ texts, size, right }) => {
        const text = shortened(texts[row] ?? "", size);
        const padding = " ".repeat(Math.max(0, size - stringWidth(text)));
        return right ? padding + text : text + padding;
      })
      .join(GAP)
      .trimEnd(),
  );
}
