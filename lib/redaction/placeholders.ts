import { createHmac } from "node:crypto";
import { createPrivateFinder, unescaped } from "./find-private";
import type { RedactionRules } from "./rules";
import { joinSpans, replaceSpans, type Span } from "./spans";
import { DOUBTFUL_USER, isSomebody, USER_ID } from "./user-ids";

const KINDS: Record<string, string> = {
  "[email]": "EMAIL",
  "[phone]": "PHONE",
  "[address]": "ADDRESS",
  [USER_ID]: "USER",
  [DOUBTFUL_USER]: "USER",
};
/** No brackets or underscores, which a model drops or escapes. */
const PLACEHOLDER = /(?:EMAIL|PHONE|ADDRESS|USER|SECRET)-[\da-f]{8}/g;
const PLACEHOLDER_BEGUN = /[A-Z]{1,7}(?:-[\da-f]{0,7})?$/;
const WORD = /[\p{L}\p{N}]+(?:[._|-][\p{L}\p{N}]+)*/gu;

/** A shorter one would be mistaken for a count, an issue's id or a word, so it is masked only where it is named. */
const standsAlone = (value: string) => value.length >= (/^\d+$/.test(value) ? 6 : 4) && isSomebody(value);

export type Placeholders = ReturnType<typeof createPlaceholders>;

/**
 * Replaces personal data and secrets in one prompt, and puts them back in its answer. First `learn` every text, so that
 * a value which one of them names is masked in the others too.
 * @param secret With the same one, a value always gets the same placeholder.
 */
export function createPlaceholders(rules: RedactionRules, secret: string) {
  const spansIn = createPrivateFinder(rules);
  const values = new Set<string>();
  const known = new Map<string, string>();
  const words = new Set<string>();
  const originals = new Map<string, string>();
  let anyKnown: RegExp | undefined;

  function know(value: string, replacement: string): void {
    values.add(value);
    if (replacement !== DOUBTFUL_USER && standsAlone(value) && !known.has(value)) known.set(value, replacement);
    anyKnown = undefined;
  }

  function knownIn(text: string): Span[] {
    if (known.size === 0) return [];
    const longestFirst = () => [...known.keys()].sort((a, b) => b.length - a.length);
    const escaped = (value: string) => value.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
    anyKnown ??= new RegExp(`(?<![\\p{L}\\p{N}])(?:${longestFirst().map(escaped).join("|")})(?![\\p{L}\\p{N}])`, "gu");
    const pattern = anyKnown;
    return [...new Set([text, unescaped(text)])].flatMap((view) =>
      Array.from(view.matchAll(pattern), ({ 0: value, index: start }) => ({
        start,
        end: start + value.length,
        replacement: known.get(value) ?? USER_ID,
      })),
    );
  }

  function placeholderFor(value: string, replacement: string): string {
    const hash = createHmac("sha256", secret).update(value).digest("hex").slice(0, 8);
    const placeholder = `${KINDS[known.get(value) ?? replacement] ?? "SECRET"}-${hash}`;
    originals.set(placeholder, value);
    return placeholder;
  }

  return {
    /** @param key The name of the field that holds the text. */
    learn(text: string, key?: string): void {
      for (const { start, end, replacement } of joinSpans(text, spansIn(text, key)))
        know(text.slice(start, end), replacement);
      for (const word of unescaped(text).match(WORD) ?? [])
        for (const each of [word, ...word.split(/[._|-]/)]) if (standsAlone(each)) words.add(each);
    },
    /** The words of all that was learned, any of which may be the id of a user. */
    words: () => [...words],
    learnUser: (name: string) => standsAlone(name) && know(name, USER_ID),
    /** Every private value that was learned. */
    values: () => [...values],
    mask(text: string, key?: string): string {
      const spans = joinSpans(text, [...spansIn(text, key), ...knownIn(text)]).map((span) => ({
        ...span,
        replacement: placeholderFor(text.slice(span.start, span.end), span.replacement),
      }));
      return replaceSpans(text, spans);
    },
    restore: (text: string) => text.replace(PLACEHOLDER, (placeholder) => originals.get(placeholder) ?? placeholder),
    restoreInJson: (json: string) =>
      json.replace(PLACEHOLDER, (placeholder) =>
        JSON.stringify(originals.get(placeholder) ?? placeholder).slice(1, -1),
      ),
    /** Where the end of a streamed text may be the start of a placeholder, and must wait for the next piece. */
    safeLength: (text: string) => (originals.size > 0 ? PLACEHOLDER_BEGUN.exec(text)?.index : undefined) ?? text.length,
  };
}
