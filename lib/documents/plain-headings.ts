import type { Heading } from "./blocks";

/** With the lines that it takes up. */
type Found = Heading & { start: number; end: number };

const RULE = /^([=~*-])\1{2,}$/;
const NUMBERED = /^(\d{1,2}(?:\.\d{1,2})*)\.? +\p{Lu}.{0,58}[^.,:;!]$/u;

/** Each kind of line under a heading makes a level, in the order in which they first appear. */
function underlined(lines: string[]): Found[] {
  const kinds: string[] = [];
  return lines.flatMap((line, index) => {
    const [above, below = ""] = [lines[index - 1], lines[index + 1]];
    if (!RULE.test(below) || (above && above !== below) || line.length > 100) return [];
    // Wide gaps are those of a table's head.
    if (!/\p{L}/u.test(line) || /\S(?: {3}|\t)/.test(line) || below.length < line.trim().length / 2) return [];
    const kind = below.charAt(0) + (above ? "over" : "");
    if (!kinds.includes(kind)) kinds.push(kind);
    return { start: above ? index - 1 : index, end: index + 2, level: kinds.indexOf(kind) + 1, text: line };
  });
}

/** Only if each stands alone and has text or a subheading under it, which the steps of a list do not. */
function numbered(lines: string[], under: number): Found[] {
  const found = lines.flatMap((line, index) => {
    const number = lines[index - 1] || lines[index + 1] ? undefined : NUMBERED.exec(line)?.[1];
    return number ? { start: index, end: index + 1, level: under + number.split(".").length, text: line, number } : [];
  });
  const hasBody = found.every(({ end, level }, index) => {
    const next = found[index + 1];
    return (next && next.level > level) || lines.slice(end, next?.start).some(Boolean);
  });
  const distinct = new Set(found.map(({ number }) => number)).size === found.length;
  return found.length > 1 && hasBody && distinct ? found : [];
}

/** The headings of a plain text, in order. Where some are underlined, numbers are taken for steps. */
export function plainHeadings(lines: string[]): Found[] {
  const ruled = underlined(lines).filter(({ start }, index, all) => start >= (all[index - 1]?.end ?? 0));
  if (ruled.length > 1) return ruled;
  return [...ruled, ...numbered(lines, ruled.length)].sort((a, b) => a.start - b.start);
}
