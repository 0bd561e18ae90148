import { assignmentFinder } from "./assignments";
import { CARD_FINDERS } from "./cards";
import { CREDENTIAL_FINDERS } from "./credentials";
import { expressionFinder } from "./expressions";
import { redactJson } from "./json";
import { createKeys, type KeyKind, type Keys } from "./keys";
import { knownValueFinder } from "./known";
import { PERSONAL_FINDERS } from "./personal";
import type { RedactionRules } from "./rules";
import { type Finder, joinSpans, replaceSpans, type Span } from "./spans";
import { replacementFor } from "./values";

/** JSON within strings of JSON, any deeper than this, is read as plain text. */
const MOST_JSON_LAYERS = 4;
/** Masking one value can lay bare the edge of another, so text is read again until it settles. */
const MOST_PASSES = 5;
/** JSON may spell any letter as an escape, and a colour code may split a word. No hint would see through either. */
const DISGUISE = String.raw`\\u00[2-7]|\u001B`;

export interface Redactor {
  /** The text with its secrets masked. JSON stays JSON. */
  text(text: string): string;
  /** The same, for a value whose name may show that all of it is secret. */
  field(key: string, value: string): string;
  /** Quick, and false only where `text` would change nothing in this text or in any part of it. */
  mayChange(text: string): boolean;
  isTellingKey(key: string): boolean;
  /** A redactor that also enters what it masks into `masked`, with the replacement. */
  recording(masked: Map<string, string>): Redactor;
  /** A redactor that also replaces these very values. */
  knowing(values: Map<string, string>): Redactor;
}

interface Parts {
  keys: Keys;
  finders: Finder[];
  /** Every finder's hint in one. Missing where some finder has none. */
  prefilter?: RegExp;
  masked?: Map<string, string>;
}

function assemble(parts: Parts): Redactor {
  const { keys, finders, prefilter, masked } = parts;
  const mayChange = (text: string) => prefilter?.test(text) ?? true;

  function redactPlain(text: string): string {
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      const found: Span[] = [];
      for (const finder of finders) if (finder.hint?.test(text) ?? true) finder.find(text, found);
      const spans = found.length > 0 ? joinSpans(text, found) : found;
      if (spans.length === 0) break;
      for (const { start, end, replacement } of spans) masked?.set(text.slice(start, end), replacement);
      text = replaceSpans(text, spans);
    }
    return text;
  }

  function redact(value: string, kind: KeyKind | undefined, layer: number): string {
    const replacement = kind && replacementFor(kind, value);
    if (replacement) {
      masked?.set(value, replacement);
      return replacement;
    }
    if (!mayChange(value)) return value;
    const asJson =
      layer < MOST_JSON_LAYERS ? redactJson(value, keys, (inner, kind) => redact(inner, kind, layer + 1)) : undefined;
    return asJson ?? redactPlain(value);
  }

  return {
    text: (text) => redact(text, undefined, 0),
    field: (key, value) => redact(value, keys.kindOf(key), 0),
    mayChange,
    isTellingKey: (key) => keys.kindOf(key) !== undefined,
    recording: (masked) => assemble({ ...parts, masked }),
    knowing: (values) => assemble({ keys, masked, finders: [...finders, knownValueFinder(values)] }),
  };
}

/** Make one for a project and keep it: this compiles the rules. */
export function createRedactor(rules: RedactionRules): Redactor {
  const keys = createKeys(rules);
  const finders = [
    assignmentFinder(keys),
    ...CREDENTIAL_FINDERS,
    ...CARD_FINDERS,
    ...[...new Set(rules.personal)].flatMap((kind) => PERSONAL_FINDERS[kind]),
    ...rules.expressions.map(expressionFinder),
  ].map((finder) => ({ ...finder, hint: finder.hint && new RegExp(finder.hint, "i") }));
  const hints = new Set(finders.map(({ hint }) => hint?.source));
  const prefilter = hints.has(undefined) ? undefined : new RegExp([...hints, DISGUISE].join("|"), "i");
  return assemble({ keys, finders, prefilter });
}
