const OPENING_FENCE = /^[\s>]*(?:(`{3,})[^`]*|(~{3,})[^~]*)$/;
const TABLE_RULE = /^(?=.*\|)(?=.*-)[\s>|:-]+$/;

function withoutFences(lines: string[]): string[] {
  let fence: string | undefined;
  return lines.filter((line) => {
    if (fence) {
      if (/^[\s>]*(?:`+|~+)\s*$/.test(line) && line.includes(fence)) fence = undefined;
      return false;
    }
    const opening = OPENING_FENCE.exec(line);
    fence = opening?.[1] ?? opening?.[2];
    return !fence;
  });
}

function withoutTables(lines: string[]): string[] {
  let inTable = false;
  return lines.filter((line, index) => {
    inTable = line.includes("|") && (inTable || TABLE_RULE.test(lines[index + 1] ?? ""));
    return !inTable && !/^\s*\|/.test(line);
  });
}

/** Markdown as the words that a reader sees, with numbers and punctuation in one spelling. */
export function plainText(markdown: string): string {
  return markdown
    .replace(/(?<!\\)\[((?:\\.|[^\]\\])*)\]\([^)\s]*\)/g, "$1")
    .replace(/^\s*(?:#+|[-+*]|\d+[.)]) +/gm, "")
    .replace(/\\([!-/:-@[-`{-~])|[*`]|(?<!\w)_+|(?<!_)_+(?!\w)/g, "$1")
    .replace(/(?<![\d.,])\d{1,3}(?:[,\u00A0\u2009\u202F]\d{3})+(?!\d)/g, (number) => number.replace(/\D/g, ""))
    .replace(/[‘’]/g, "'")
    .replace(/[\u2010\u2011]/g, "-")
    .replace(/[^\S\n]+/g, " ");
}

/** An answer's own sentences. A table that holds the fact somewhere leaves the finding of it to the reader. */
export function proseOf(markdown: string): string {
  return plainText(withoutTables(withoutFences(markdown.split(/\r?\n/))).join("\n"));
}
