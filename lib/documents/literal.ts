import { escapeMarkdown } from "@/lib/markdown";
import { oneLine } from "@/lib/text";

/** A bare address is a link, in which a backslash would show. */
const ADDRESS = /(https?:\/\/[^\s<>]+)/;

/** Markdown for one line that shows as it is written. */
export function literalLine(line: string): string {
  return line
    .trim()
    .split(ADDRESS)
    .map((part, index) => {
      const escaped = escapeMarkdown(part);
      if (escaped === part) return part;
      return index % 2 === 1 ? `<${part}>` : escaped.replace(/(www)\.(?=\S{0,500}\\)/gi, "$1\\.");
    })
    .join("")
    .replace(/^(?:>|#(?=#*(?:\s|$))|[-+](?=\s|$)|[-=:](?=[-=:\s]*$))/, "\\$&")
    .replace(/^(\d+)([.)](?:\s|$))/, "$1\\$2");
}

/** Two spaces at its end keep a line from running into the next. */
export function literalLines(lines: string[]): string {
  return lines
    .map(literalLine)
    .join("\n")
    .trim()
    .replace(/\n+/g, (breaks) => (breaks.length > 1 ? "\n\n" : "  \n"));
}

export function headingLine(level: number, text: string): string {
  return `${"#".repeat(Math.min(level, 6))} ${escapeMarkdown(oneLine(text)).replace(/(?<=^| )#+$/, "\\$&")}`;
}
