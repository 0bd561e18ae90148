import { markdownBlock } from "@/lib/markdown";
import { withoutBlankEnds } from "./blocks";
import type { Reading } from "./document";
import { headingLine, literalLines } from "./literal";
import { markdownSections, titleOf } from "./markdown";
import { plainHeadings } from "./plain-headings";
import { runsOf } from "./runs";

/** A code block is never cut, and a log in columns would be one from end to end. */
const FENCED_LINES = 100;

const ITEM = /^\s*(?:[-*•+]|\d{1,3}[.)])\s/;
const INDENTED = /^(?: {2}|\t)/;
const COLUMNS = /\S(?: {3,}|\t+)\S|^[|+].*[|+]$/;

/** Whether each line's spaces mean something: commands, stack traces and tables. */
function laidOut(lines: string[]): boolean[] {
  let inItem = false;
  const kinds = lines.map((line) => {
    inItem = ITEM.test(line) || (inItem && /^ {1,4}\S/.test(line));
    return !inItem && (INDENTED.test(line) || COLUMNS.test(line));
  });
  return kinds.map((kind, index) => kind || (!lines[index] && !!kinds[index - 1] && !!kinds[index + 1]));
}

/** Markdown that shows a text as it is written. */
export function plainMarkdown(lines: string[]): string {
  const fenced = laidOut(lines);
  const runs = runsOf(
    lines.keys(),
    (index, last, run) => fenced[index] === fenced[last] && !(fenced[index] && run.length >= FENCED_LINES),
  );
  return runs
    .map((run) => {
      const part = lines.slice(run[0], run[0] + run.length);
      return fenced[run[0]] ? markdownBlock(withoutBlankEnds(part.join("\n"))) : literalLines(part);
    })
    .filter(Boolean)
    .join("\n\n");
}

export const linesOf = (text: string) => text.split(/\r\n|[\n\r\f]/).map((line) => line.trimEnd());

export function readPlainText(text: string): Reading {
  const lines = linesOf(text);
  const parts: string[] = [];
  let from = 0;
  for (const { start, end, level, text } of plainHeadings(lines)) {
    parts.push(plainMarkdown(lines.slice(from, start)), headingLine(level, text));
    from = end;
  }
  parts.push(plainMarkdown(lines.slice(from)));
  const sections = markdownSections(parts.filter(Boolean).join("\n\n"));
  return { title: titleOf(sections), sections };
}
