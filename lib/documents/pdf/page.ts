import { markdownBlock, markdownText } from "@/lib/markdown";
import { headingLine, literalLine } from "../literal";
import { type Run, runsOf } from "../runs";
import type { Line } from "./lines";
import type { Type } from "./type";
import { unwrap } from "./unwrap";

/** Word takes its bullets from the private range of a symbol font. */
const BULLET = /^(?:[•◦▪■●○‣\uF0A7\uF0B7]\s*|[-–*]\s+)/;
const NUMBER = /^\d{1,3}[.)]\s+/;

type Kind = "heading" | "code" | "row" | "prose";

function kindOf(line: Line, type: Type): Kind {
  if (type.headingSizes.includes(line.size) && /\p{L}/u.test(line.text)) return "heading";
  if (line.mono && !type.typewritten) return "code";
  return line.cells.length > 1 && !BULLET.test(line.text) && !NUMBER.test(line.text) ? "row" : "prose";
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

function tableOf(lines: Run<Line>): string {
  const rows = lines.map(({ cells }) => `| ${cells.map(({ text }) => markdownText(text)).join(" | ")} |`);
  return rows.toSpliced(1, 0, `|${" - |".repeat(lines[0].cells.length)}`).join("\n");
}

function paragraphOf(text: string): string {
  const marker = NUMBER.exec(text)?.[0] ?? BULLET.exec(text)?.[0];
  if (!marker) return literalLine(text);
  return `${NUMBER.test(marker) ? marker.trim() : "-"} ${literalLine(text.slice(marker.length))}`;
}

export function pageMarkdown(lines: Line[], type: Type): string {
  const rightEdge = lines.reduce((most, line) => Math.max(most, line.right), 0);
  const goesOn = (line: Line, last: Line, [first]: Run<Line>) => {
    const [kind, step] = [kindOf(line, type), (line.y - last.y) / line.size];
    if (kind !== kindOf(first, type) || step < 0) return false;
    if (kind === "code") return step < 4;
    if (kind === "row") return line.cells.length === last.cells.length && step < 4;
    if (line.size !== last.size) return false;
    if (kind === "heading") return step < 1.6;
    return step < type.leading * 1.2 && !BULLET.test(line.text) && !NUMBER.test(line.text) && rightEdge > 0;
  };
  return runsOf(lines, goesOn)
    .map((run) => {
      const kind = kindOf(run[0], type);
      if (kind === "code") return codeOf(run);
      if (kind === "row" && run.length > 1) return tableOf(run);
      const text = unwrap(
        run.map((line) => line.text),
        type.words,
      );
      return kind === "heading" ? headingLine(type.headingSizes.indexOf(run[0].size) + 1, text) : paragraphOf(text);
    })
    .join("\n\n");
}
