import { blocksOf, withoutBlankEnds } from "./blocks";
import type { CountTokens } from "./document";
import { Cutter, SENTENCE_END, type Span } from "./spans";

/** Of a sentence that introduces a code block or a table, no more than its end stays with it. */
const INTRODUCTION_TOKENS = 80;

/** Takes from the end of `parts` what introduces `block`: its paragraph if both fit, or else its last sentence. */
function takeIntroduction(cutter: Cutter, parts: Span[], block: Span, most: number): number {
  const before = parts.at(-1);
  if (!before || before.whole) return block.start;
  parts.pop();
  if (before.tokens + block.tokens <= most) return before.start;

  const pieces = cutter.cutAt(SENTENCE_END, before);
  const words = cutter.parts(pieces.pop() ?? before, INTRODUCTION_TOKENS);
  let tokens = 0;
  const kept = words.findLastIndex((word) => (tokens += word.tokens) > INTRODUCTION_TOKENS) + 1;
  const start = words[kept]?.start ?? block.start;
  if (start > before.start) parts.push(cutter.span(before.start, start));
  return start;
}

/** A section's Markdown, without its heading, in pieces of at most `most` tokens. Only code and tables go past that. */
export function splitSection(markdown: string, count: CountTokens, most: number): string[] {
  const blocks = blocksOf(markdown);
  if (blocks[0]?.heading) blocks.shift();
  if (!blocks[0]) return [];
  const cutter = new Cutter(markdown, count, most);
  const body = cutter.span(blocks[0].start, markdown.length);
  if (body.tokens <= most) return [withoutBlankEnds(markdown.slice(body.start))];

  const parts: Span[] = [];
  for (const { start, end, whole } of blocks) {
    const span = cutter.span(start, end);
    if (whole) parts.push({ ...cutter.span(takeIntroduction(cutter, parts, span, most), end), whole });
    else for (const part of cutter.parts(span)) parts.push(part);
  }
  const codeStarts = new Set(blocks.filter(({ whole }) => whole).map(({ start }) => start));
  return cutter
    .windows(parts)
    .map(({ start, end }) => {
      const text = markdown.slice(start, end);
      // Without the list above it, an indented item would show as code.
      return codeStarts.has(start) ? text.trimEnd() : text.trim();
    })
    .filter(Boolean);
}
