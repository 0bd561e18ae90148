/** Halves of words that have their hyphen wherever they stand. */
const KEEPS_HYPHEN =
  /^(?:self|non|well|cross|read|write|follow|third|long|short|high|low)-|-(?:only|based|call|up|off|in)$/;

function joint(before: string, after: string, words: Set<string>): { drop: number; gap: string } {
  if (before.endsWith("\u00AD")) return { drop: 1, gap: "" };
  const [, head, hyphen] = /(\S+)([-‐])$/.exec(before.slice(-80)) ?? [];
  if (!head) return { drop: 0, gap: /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}。、，]$/u.test(before) ? "" : " " };
  const tail = /^\p{Ll}+(?![\p{L}\d_-])/u.exec(after)?.[0];
  const stem = /^[("“]?(\p{L}\p{Ll}+)$/u.exec(head)?.[1]?.toLowerCase();
  // Codes such as PAY-4012, and names such as eu-west-1, keep theirs.
  if (!tail || !stem) return { drop: 0, gap: "" };
  const compound = `${stem}-${tail}`;
  // Browsers mark their own breaks with a hyphen that keyboards do not have.
  const broken = hyphen === "‐" || words.has(stem + tail) || !(words.has(compound) || KEEPS_HYPHEN.test(compound));
  return { drop: Number(broken), gap: "" };
}

/** The lines of a paragraph as one. `words` are the document's, which show whether a hyphen belongs to its word. */
export function unwrap(lines: string[], words: Set<string>): string {
  return lines
    .map((line, index) => {
      const next = lines[index + 1];
      if (next === undefined) return line;
      const { drop, gap } = joint(line, next, words);
      return line.slice(0, line.length - drop) + gap;
    })
    .join("");
}
