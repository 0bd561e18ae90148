import { blocksOf } from "@/lib/documents/blocks";
import type { Section } from "@/lib/documents/document";

/** Well below what `Prose` parses. */
const PIECE_CHARACTERS = 12_000;
const PART = { characters: 40_000, pieces: 150 };

/** A section, or a stretch of a long one. */
export interface Piece extends Section {
  section: number;
  isFirst: boolean;
}

/** Cut between blocks, so that code and tables stay whole. */
function stretchesOf(markdown: string): string[] {
  if (markdown.length <= PIECE_CHARACTERS) return [markdown];
  const cuts = [0];
  for (const { start, end } of blocksOf(markdown)) {
    const last = cuts.at(-1) ?? 0;
    if (end - last > PIECE_CHARACTERS && start > last) cuts.push(start);
  }
  return cuts.map((cut, index) => markdown.slice(cut, cuts[index + 1]));
}

/** A document in parts that are each small enough for one page. */
export function partsOf(sections: Section[]): Piece[][] {
  const parts: Piece[][] = [];
  let [part, characters]: [Piece[], number] = [[], 0];
  for (const [section, whole] of sections.entries()) {
    for (const [index, markdown] of stretchesOf(whole.markdown).entries()) {
      if (characters >= PART.characters || part.length >= PART.pieces) {
        parts.push(part);
        [part, characters] = [[], 0];
      }
      part.push({ ...whole, markdown, section, isFirst: index === 0 });
      characters += markdown.length;
    }
  }
  return [...parts, part];
}

const OUTLINED = 200;

/** Where each heading begins. Of very many, those of the shown part, and the first of every other. */
export function outlineOf(parts: Piece[][], shown: Piece[]): Piece[] {
  let path = "";
  const headed = parts.map((part) =>
    part.filter(({ headings }) => {
      const before = path;
      path = headings.join("\n");
      return path !== "" && path !== before;
    }),
  );
  if (headed.flat().length <= OUTLINED) return headed.flat();
  return headed.flatMap((pieces, index) => (parts[index] === shown ? pieces : pieces.slice(0, 1)));
}
