import type { getDocumentProxy } from "unpdf";
import { cleanText } from "../decode";
import { type Run, runsOf } from "../runs";
import { type Tag, type TagNode, tagsOf } from "./tags";

export type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>;

/** In points, from the top left of the page as it is shown. */
export interface Piece {
  text: string;
  left: number;
  right: number;
  y: number;
  size: number;
  mono: boolean;
  tag: Tag;
}

export interface Line extends Piece {
  /** Its parts between wide gaps. */
  cells: Piece[];
  /** Whether it stands where running headers and footers do. */
  inMargin: boolean;
}

const MARGIN = 0.1;
/** Gaps, in font sizes. */
const [SPACE, COLUMN] = [0.15, 1];

/** The pieces as one, in the size that most of the text has. */
function joined(pieces: Run<Piece>): Piece {
  const main = pieces.reduce((most, piece) => (piece.text.length > most.text.length ? piece : most));
  const mono = pieces.every((piece) => piece.mono);
  const texts = pieces.map(({ text, left, right, size }, index) => {
    const gap = left - (pieces[index - 1]?.right ?? left);
    if (gap < size * SPACE) return text;
    return (
      " ".repeat(
        mono && right > left ? Math.min(Math.max(Math.round((gap * text.length) / (right - left)), 1), 200) : 1,
      ) + text
    );
  });
  return { ...main, text: texts.join(""), left: pieces[0].left, right: (pieces.at(-1) ?? main).right, mono };
}

const inOneLine = (piece: Piece, last: Piece) =>
  Math.abs(piece.y - last.y) < Math.max(piece.size, last.size) / 2 &&
  (!piece.tag.row || piece.tag.block === last.tag.block);

/** In the order in which the page draws them, which is the order of reading even where there are columns. */
export async function linesOfPage(pdf: Pdf, number: number): Promise<Line[]> {
  const page = await pdf.getPage(number);
  const { items, styles } = await page.getTextContent({ includeMarkedContent: true });
  // The text can be read without its tags.
  const tags = tagsOf(((await page.getStructTree().catch(() => null)) as TagNode | null) ?? {});
  const view = page.getViewport({ scale: 1 });
  page.cleanup();

  const open: (Tag | undefined)[] = [];
  const pieces = items.flatMap((item): Piece[] => {
    if ("type" in item && item.type === "endMarkedContent") open.pop();
    else if ("type" in item) open.push(tags.get(item.id) ?? open.at(-1));
    if (!("str" in item) || !item.str.trim()) return [];
    const [, , skew = 0, scale = 0, ...origin] = item.transform as number[];
    const [left = 0, y = 0] = view.convertToViewportPoint(origin[0] ?? 0, origin[1] ?? 0) as number[];
    const size = Math.round(Math.hypot(skew, scale) * 2) / 2;
    const mono = styles[item.fontName]?.fontFamily === "monospace";
    return [{ text: cleanText(item.str), left, right: left + item.width, y, size, mono, tag: open.at(-1) ?? {} }];
  });
  return runsOf(pieces, inOneLine).map((run) => {
    const cells = runsOf(run, (piece, last) => piece.left - last.right < last.size * COLUMN).map(joined);
    const line = joined(run);
    return { ...line, cells, inMargin: Math.abs(line.y / view.height - 0.5) > 0.5 - MARGIN };
  });
}
