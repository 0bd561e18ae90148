import { createHmac } from "node:crypto";
import { assignmentFinder } from "./assignments";
import { CARD_FINDERS } from "./cards";
import { CREDENTIAL_FINDERS } from "./credentials";
import { expressionFinder } from "./expressions";
import { createKeys } from "./keys";
import { PERSONAL_FINDERS } from "./personal";
import { PERSONAL_KINDS, type RedactionRules } from "./rules";
import { joinSpans, replaceSpans, type Span } from "./spans";
import { isSomebody, namesUser, USER_ID, userIdFinder } from "./user-ids";
import { replacementFor } from "./values";

const KINDS: Record<string, string> = {
  "[email]": "EMAIL",
  "[phone]": "PHONE",
  "[address]": "ADDRESS",
  [USER_ID]: "USER",
};
/** No brackets or underscores, which a model drops or escapes. */
const PLACEHOLDER = /(?:EMAIL|PHONE|ADDRESS|USER|SECRET)-[\da-f]{8}/g;
const PLACEHOLDER_BEGUN = /[A-Z]{1,7}(?:-[\da-f]{0,7})?$/;
const WORD = /[\p{L}\p{N}]+(?:[._|-][\p{L}\p{N}]+)*/gu;

/** A shorter one would be mistaken for a count, an issue's id or a word, so it is masked only where it is named. */
const standsAlone = (value: string) => value.length >= (/^\d+$/.test(value) ? 6 : 4) && isSomebody(value);

/** The same length, with escapes and colour codes blanked: they would hide the edge of what follows them. */
const unescaped = (text: string) =>
  text.replace(/(?:\\u001b|\p{Cc})\[[\d;]*m|\\+(?:[nrt]|u00[0-3][\da-f]|(?=["/]))|%(?:2[027c]|3[acde])/giu, (escape) =>
    " ".repeat(escape.length),
  );

export type Placeholders = ReturnType<typeof createPlaceholders>;

/**
 * Replaces personal data and secrets in one prompt, and puts them back in its answer. First `learn` every text, so that
 * a value which one of them names is masked in the others too.
 * @param secret With the same one, a value always gets the same placeholder.
 */
export function createPlaceholders(rules: RedactionRules, secret: string) {
  const keys = createKeys({ ...rules, personal: [...PERSONAL_KINDS] });
  const secretFinders = [
    assignmentFinder(keys),
    ...CREDENTIAL_FINDERS,
    ...CARD_FINDERS,
    ...rules.expressions.map(expressionFinder),
  ];
  const finders = [...Object.values(PERSONAL_FINDERS).flat(), ...secretFinders, userIdFinder];
  const foundIn = new Map<string, Span[]>();
  const known = new Map<string, string>();
  const words = new Set<string>();
  const originals = new Map<string, string>();
  let anyKnown: RegExp | undefined;

  function spansIn(text: string, key = ""): Span[] {
    let spans = foundIn.get(text);
    if (!spans) {
      foundIn.set(text, (spans = []));
      const view = unescaped(text);
      for (const finder of finders) finder.find(view, spans);
      // An escape may be part of a secret.
      if (view !== text) for (const finder of secretFinders) finder.find(text, spans);
    }
    const kind = keys.kindOf(key);
    const whole = (kind && replacementFor(kind, text)) ?? (namesUser(key) && isSomebody(text) ? USER_ID : undefined);
    // Copies, since joining them changes them.
    return [
      ...spans.map((span) => ({ ...span })),
      ...(whole ? [{ start: 0, end: text.length, replacement: whole }] : []),
    ];
  }

  function know(value: string, replacement: string): void {
    if (standsAlone(value) && !known.has(value)) known.set(value, replacement);
    anyKnown = undefined;
  }

  function knownIn(text: string): Span[] {
    if (known.size === 0) return [];
    const values = () => [...known.keys()].sort((a, b) => b.length - a.length);
    const escaped = (value: string) => value.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
    anyKnown ??= new RegExp(`(?<![\\p{L}\\p{N}])(?:${values().map(escaped).join("|")})(?![\\p{L}\\p{N}])`, "gu");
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
    learnUser: (id: string) => know(id, USER_ID),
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
