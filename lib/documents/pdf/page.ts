import { markdownBlock } from "@/lib/markdown";
import { headingLine, literalLine } from "../literal";
import { type Run, runsOf } from "../runs";
import type { Line } from "./lines";
import { isUnder, linesUp, tableOf } from "./table";
import { isHeading } from "./tags";
import type { Type } from "./type";
import { unwrap } from "./unwrap";

/** Word takes its bullets from the private range of a symbol font. */
const BULLET = /^(?:[•◦▪■●○‣\uF0A7\uF0B7]\s*|[-–*]\s+)/;
const NUMBER = /^\d{1,3}[.)]\s+/;
/** In font sizes. No column of text is narrower. */
const NARROWEST = 12;

type Kinded = Line & { kind: "heading" | "code" | "row" | "prose" };

const markerOf = (text: string) => NUMBER.exec(text)?.[0] ?? BULLET.exec(text)?.[0];

function kindOf(line: Line, neighbours: (Line | undefined)[], type: Type): Kinded["kind"] {
  const { text, tag } = line;
  if (tag.row) return "row";
  // Dots lead to a page number in a table of contents.
  const large = type.headingSizes.includes(line.size) && !/(?:\. ?){5}/.test(text);
  if ((large || isHeading(tag.block)) && /\p{L}/u.test(text)) return "heading";
  if (line.mono && !type.typewritten) return "code";
  return !markerOf(text) && neighbours.some((other) => linesUp(line, other)) ? "row" : "prose";
}

/** A line was ended on purpose if the next word would have fitted on it. */
function endsEarly(last: Line, next: Line, run: Line[]): boolean {
  if (/[-‐]$/.test(last.text)) return false;
  const word = ((next.right - next.left) * (next.text.search(/ |$/) + 4)) / next.text.length;
  const edge = Math.max(next.right, last.left + NARROWEST * last.size, ...run.slice(-3).map(({ right }) => right));
  return last.right + word < edge;
}

function goesOn(line: Kinded, last: Kinded, run: Run<Kinded>, type: Type): boolean {
  const { kind, tag } = run[0];
  const step = (line.y - last.y) / line.size;
  if (tag.table || line.tag.table) return tag.table === line.tag.table;
  if (kind === "row" && step < 4 && isUnder(line, run[0])) return true;
  if (line.kind !== kind) return false;
  if (kind === "code" || kind === "row") return step > 0 && step < 4;
  if (line.tag.block !== tag.block || line.size !== last.size) return false;
  if (kind === "heading") return step > 0 && (step < 1.6 || !!tag.block);
  // The top of the next column.
  if (step < 0) return /^\p{Ll}/u.test(line.text) && line.left > last.right;
  return step < (tag.block ? 2.5 : type.leading * 1.2) && !markerOf(line.text) && !endsEarly(last, line, run);
}

function codeOf(lines: Run<Line>): string {
  const left = lines.reduce((least, line) => Math.min(least, line.left), Infinity);
  const texts = lines.map((line, index) => {
    const indent = Math.round((line.left - left) / (line.size * 0.6)) || 0;
    const blank = line.y - (lines[index - 1]?.y ?? line.y) > line.size * 2;
    return (blank ? "\n" : "") + " ".repeat(Math.min(indent, 200)) + line.text;
  });
  return markdownBlock(texts.join("\n"));
}

/** Browsers draw a bullet as a shape, so only the tag tells of it. */
function paragraphOf(text: string, beginsItem: boolean): string {
  const marker = markerOf(text) ?? "";
  if (!marker && !beginsItem) return literalLine(text);
  return `${NUMBER.test(marker) ? marker.trim() : "-"} ${literalLine(text.slice(marker.length))}`;
}

export function pageMarkdown(lines: Line[], type: Type): string {
  const kinded = lines.map((line, index) => {
    const neighbours = [-2, -1, 1, 2].map((offset) => lines[index + offset]);
    return { ...line, kind: kindOf(line, neighbours, type) };
  });
  const runs = runsOf(kinded, (line, last, run) => goesOn(line, last, run, type));
  const blocks = runs.map((run, index) => {
    const { kind, size, tag } = run[0];
    if (kind === "code") return codeOf(run);
    if (kind === "row" && run.length > 1) return tableOf(run, type.words);
    const text = unwrap(
      run.map((line) => line.text),
      type.words,
    );
    if (kind === "heading") return headingLine(type.headingSizes.filter((larger) => larger > size).length + 1, text);
    const before = runs[index - 1]?.[0];
    const nested = (tag.depth ?? 0) > 1 && before?.kind === "prose" && before.tag.item;
    return (nested ? "   " : "") + paragraphOf(text, !!tag.item && tag.item !== before?.tag.item);
  });
  return blocks.join("\n\n");
}
