import { assignmentFinder } from "./assignments";
import { CARD_FINDERS } from "./cards";
import { CREDENTIAL_FINDERS } from "./credentials";
import { expressionFinder } from "./expressions";
import { createHintScanner, type HintScanner } from "./hints";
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
const DISGUISES = ["\\u000", "\u001B"];

/** Where a line has quotes, escapes or breaks, its fields may read otherwise than the whole does. */
const STRUCTURED = /["\\\p{Cc}]/u;

export interface Redactor {
  /** The text with its secrets masked. JSON stays JSON. */
  text(text: string): string;
  /** The same, for a value whose name may show that all of it is secret. */
  field(key: string, value: string): string;
  /** Quick, and true only where there is nothing to mask in the line or in any part of it, such as its message. */
  isSurelyClean(line: string, message: string): boolean;
  isTellingKey(key: string): boolean;
  /** A redactor that also enters what it masks into `masked`, with the replacement. */
  recording(masked: Map<string, string>): Redactor;
  /** A redactor that also replaces these very values. */
  knowing(values: Map<string, string>): Redactor;
}

interface Parts {
  keys: Keys;
  finders: Finder[];
  /** Has a list for each finder with hints. Those finders come first. */
  scanner: HintScanner;
  masked?: Map<string, string>;
}

function assemble(parts: Parts): Redactor {
  const { keys, finders, scanner, masked } = parts;
  const isAllHinted = finders.every(({ hints }) => hints);

  function redactPlain(text: string, hinted: number): string {
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      const found: Span[] = [];
      let bit = 1;
      for (const finder of finders) {
        if (!finder.hints || hinted & bit) finder.find(text, found);
        bit <<= 1;
      }
      const spans = found.length > 0 ? joinSpans(text, found) : found;
      if (spans.length === 0) break;
      for (const { start, end, replacement } of spans) masked?.set(text.slice(start, end), replacement);
      text = replaceSpans(text, spans);
      hinted = scanner.listsIn(text);
    }
    return text;
  }

  function redact(value: string, kind: KeyKind | undefined, layer: number): string {
    const replacement = kind && replacementFor(kind, value);
    if (replacement) {
      masked?.set(value, replacement);
      return replacement;
    }
    const hinted = scanner.listsIn(value);
    if (isAllHinted && hinted === 0) return value;
    const asJson =
      layer < MOST_JSON_LAYERS ? redactJson(value, keys, (inner, kind) => redact(inner, kind, layer + 1)) : undefined;
    return asJson ?? redactPlain(value, hinted);
  }

  return {
    text: (text) => redact(text, undefined, 0),
    field: (key, value) => redact(value, keys.kindOf(key), 0),
    isSurelyClean(line, message) {
      if (!isAllHinted) return false;
      const hinted = scanner.listsIn(line);
      if (hinted === 0) return true;
      if (STRUCTURED.test(line)) return false;
      return redactPlain(line, hinted) === line && (message === line || redactPlain(message, hinted) === message);
    },
    isTellingKey: (key) => keys.kindOf(key) !== undefined,
    recording: (masked) => assemble({ ...parts, masked }),
    knowing: (values) => assemble({ ...parts, finders: [...finders, knownValueFinder(values)] }),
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
  ];
  const scanner = createHintScanner([...finders.map(({ hints = [] }) => hints), DISGUISES]);
  return assemble({ keys, scanner, finders: [...finders, ...rules.expressions.map(expressionFinder)] });
}
