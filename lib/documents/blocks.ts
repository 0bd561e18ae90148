import MarkdownIt, { type Token } from "markdown-it";
import { oneLine } from "@/lib/text";

// Not remark, which renders the pages: this one can stop at the blocks, and takes linear time.
const parser = new MarkdownIt({ html: true });

/** A longer one is a paragraph above a rule, and would crowd the text out of its passages. */
export const HEADING_CHARACTERS = 300;

export interface Heading {
  level: number;
  text: string;
}

/** It runs to the start of the next, so that together they cover the text. */
export interface Block {
  start: number;
  end: number;
  /** A code block or a table. */
  whole: boolean;
  heading?: Heading;
}

function wordsOf(token: Token): string {
  if (token.children) return token.children.map(wordsOf).join("");
  if (token.type.endsWith("break")) return " ";
  return token.type === "html_inline" ? "" : token.content;
}

function headingOf(open: Token, inline?: Token): Heading | undefined {
  if (open.type !== "heading_open" || open.level > 0 || !inline) return undefined;
  if (inline.content.length > HEADING_CHARACTERS * 10) return undefined;
  const words = parser.parseInline(inline.content.replace(/\{#[\w-]+\}$/, ""), {}).map(wordsOf);
  const text = oneLine(words.join(""));
  return text && text.length <= HEADING_CHARACTERS ? { level: Number(open.tag.slice(1)), text } : undefined;
}

const LEAVES = new Set(["paragraph_open", "heading_open", "html_block", "hr", "reference_definition"]);
const WHOLES = new Set(["fence", "code_block", "table_open"]);

/** The innermost blocks, also those in lists and quotes. Lines must end in "\n". */
export function blocksOf(markdown: string): Block[] {
  const tokens: Token[] = [];
  parser.block.parse(markdown, parser, {}, tokens);
  const lineStarts = [0, ...markdown.matchAll(/\n/g).map(({ index }) => index + 1)];
  const offsetOf = (line: number) => lineStarts[line] ?? markdown.length;

  const blocks: Block[] = [];
  let covered = 0;
  /** Link definitions and empty list items have no token of their own. */
  const coverUpTo = (end: number) => {
    const last = blocks.at(-1);
    if (markdown.slice(covered, end).trim()) blocks.push({ start: covered, end, whole: false });
    else if (last) last.end = end;
  };
  for (const [index, token] of tokens.entries()) {
    const whole = WHOLES.has(token.type) || (token.type === "html_block" && /^\s*<(pre|table)\b/i.test(token.content));
    if (!token.map || !(whole || LEAVES.has(token.type))) continue;
    const [start, end] = [offsetOf(token.map[0]), offsetOf(token.map[1])];
    coverUpTo(start);
    blocks.push({ start, end, whole, heading: headingOf(token, tokens[index + 1]) });
    covered = end;
  }
  coverUpTo(markdown.length);
  return blocks;
}

export const decodeEntities = (text: string) => text.replace(/&#?\w+;/g, (entity) => parser.utils.unescapeAll(entity));

/** Unlike `trim`, it leaves the first line its indentation, which may make it code. */
export function withoutBlankEnds(text: string): string {
  const first = text.length - text.trimStart().length;
  return text.slice(text.lastIndexOf("\n", first) + 1).trimEnd();
}
