import type { KeyKind, Keys } from "./keys";
import { LONGEST_KEY } from "./rules";
import { type Finder, searchFrom, type Span } from "./spans";
import {
  beforeClosers,
  endOfBare,
  endOfBracketed,
  endOfCookies,
  endOfLine,
  endOfParameter,
  endOfQuoted,
} from "./value-ends";
import { EXPLANATION, JUDGED_CHARACTERS, replacementFor } from "./values";

const NAME = String.raw`[\w.\u00C0-\uFFFF-]`;
const QUOTE = String.raw`(?:\\{0,7}["']|"")`;
const COLOURS = String.raw`(?:\u001B\[[\d;]{0,12}m){0,2}`;
const SEPARATORS = [
  String.raw`${QUOTE}?(?:\]|%5[Dd])?${COLOURS}[ \t]{0,30}(?:=>|:=|=(?!=)|:(?!:)|%3[Dd])${COLOURS}[ \t]{0,30}`,
  // ('Cookie', 'x'), ['--password', 'x'], --password x and <password>x
  String.raw`(?<=[([]b?\\?["']${NAME}{1,100}|["']--${NAME}{1,100})${QUOTE}, ?`,
  String.raw`(?<=(?<!${NAME})--${NAME}{1,100}) (?!-)`,
  String.raw`(?<=<${NAME}{1,100})>(?!\s|$)`,
];
const SEPARATOR = new RegExp(SEPARATORS.join("|"), "y");
const NAME_CHARACTER = new RegExp(NAME);
const END_OF_NAME = new RegExp(NAME.replace("[", "[^"), "g");

const OPENING_QUOTE = /^(?:[bur]|(?:Some|SecretStr)\()?(""(?=\w)|\\{0,7}["'`])/;
const SCHEME =
  /^(?:(bearer|basic|token|negotiate|ntlm|api-?key|key|bot|ssws|dpop|jwt)|digest|oauth|hawk|aws4?[\w-]*) +(?=\S)/i;
const CODE =
  /^(?:(?:await|new) \w|(?:self|this|req|request|settings|config|process|os)\.[a-z_]|\$?[a-z_][a-z_.]*(?:\((?:[a-z_."' ]*[,)]|["']|$)|\[["']))/i;
/** A plain word and then another, unless that one names the next field or carries on after a value. */
const SENTENCE = /^[A-Za-z][a-z']*,? (?!(?:for|from|and|on|in|at|with|was|to)\b)[a-z/"']+(?![\w-]*[=:])/;

interface Assignment {
  key: string;
  kind: KeyKind;
  separator: string;
  /** The character before the key. */
  before: string;
  /** Where the value starts. */
  start: number;
}

function nameEndingAt(text: string, end: number): string {
  let start = end;
  while (end - start < LONGEST_KEY && NAME_CHARACTER.test(text.charAt(start - 1))) start--;
  return text.slice(start, end);
}

/** "API key: …" takes two words to tell. Empty where the first is itself a value, as in "type=api key=…". */
function twoWordsEndingAt(text: string, end: number): string {
  const last = nameEndingAt(text, end);
  const space = end - last.length - 1;
  if (text[space] !== " " || /[_.-]|[a-z][A-Z]/.test(last)) return "";
  const first = nameEndingAt(text, space);
  return /[=:]/.test(text.charAt(space - first.length - 1)) ? "" : `${first} ${last}`;
}

/** "invalid token: expired" has the form of an assignment, and so has `password = form["password"]`. */
function isProseOrCode(
  { key, kind, separator, before }: Assignment,
  value: string,
  ahead: string,
  keys: Keys,
): boolean {
  if (CODE.test(ahead) || (separator === " = " && /^[\w.]+\(/.test(ahead))) return true;
  // A count, as in "secrets: 4", or the field after an empty value.
  if (
    (key.endsWith("s") && !key.endsWith("ss") && /^\d{1,4}$/.test(value)) ||
    (separator === "= " && /^\w+=[^=]/.test(value))
  )
    return true;
  const passedOn = /^[a-z_.]+$/i.test(value) && (separator.startsWith(" ") || /^[,)]/.test(ahead.slice(value.length)));
  if (passedOn && keys.kindOf(value)) return true;
  if (separator === " ") return EXPLANATION.test(value) || /^[A-Z_<>]+$/.test(value);
  if (separator.trim() !== ":") return false;
  // Part of a path or a longer name: /etc/passwd: or arn:aws:secret:name.
  if (before === "/" || (separator === ":" && /[:=(]/.test(before))) return true;
  if (EXPLANATION.test(value)) return true;
  // One word, or the name of a class that logs.
  const isWord = /^(?:[\w.]+\.(?=[A-Z]))?[A-Za-z]+$/.test(key);
  if (isWord && SENTENCE.test(ahead)) return true;
  return isWord && kind !== "secret" && kind !== "pwd" && /^(?:[A-Z]?[a-z]{1,15}|[A-Z_]{1,15})[.:]?$/.test(value);
}

/** Finds values by the names in front of them, in text of any syntax. */
export function assignmentFinder(keys: Keys): Finder {
  function find(text: string, found: Span[]): void {
    // Several keys can stand in one long word, whose end is then sought only once.
    let bareEnd = 0;

    function spanOf(assignment: Assignment): Span | undefined {
      const { key, kind, separator, before, start } = assignment;
      const ahead = text.slice(start, start + JUDGED_CHARACTERS);
      if (/^\[redacted\][)\]}]/.test(ahead)) return undefined;
      const judge = (from: number, end: number) => {
        const replacement = replacementFor(kind, text.slice(from, end));
        return replacement ? { start: from, end, replacement } : undefined;
      };
      const opening = OPENING_QUOTE.exec(ahead);
      if (opening?.[1]) {
        const from = start + opening[0].length;
        // The quote closes the text that the key stands in: input("Password: ")
        if (/^(?:[),;}\]](?:[\s),;}\]"]|$)| \+|$)/.test(ahead.slice(opening[0].length))) return undefined;
        const quote = opening[1] === '""' ? '\\"' : opening[1];
        return judge(from, endOfQuoted(text, from, quote));
      }
      if (separator.includes(",")) return undefined;
      if (separator === ">") return /^[^<\n]*<\//.test(ahead) ? judge(start, text.indexOf("</", start)) : undefined;

      const scheme = kind === "authorization" || kind === "token" ? SCHEME.exec(ahead) : null;
      if (scheme) {
        const from = start + scheme[0].length;
        if (EXPLANATION.test(/^\S*/.exec(ahead.slice(scheme[0].length))?.[0] ?? "")) return undefined;
        return judge(from, scheme[1] ? beforeClosers(text, from, endOfBare(text, from)) : endOfLine(text, from));
      }
      if (kind === "cookie" && /^[\w.%-]+=/.test(ahead) && !/^set/i.test(key))
        return judge(start, endOfCookies(text, start));
      if (/^[[{]/.test(ahead) && !/^\[\w+\]/.test(ahead)) {
        const isCollection = kind !== "doubtful" && kind !== "phone" && (kind !== "token" || /^\[\\?["']/.test(ahead));
        return isCollection ? judge(start, endOfBracketed(text, start)) : undefined;
      }

      if (bareEnd <= start) bareEnd = endOfBare(text, start);
      const end = beforeClosers(text, start, bareEnd);
      const value = ahead.slice(0, end - start);
      const span = judge(start, end);
      if (!span || isProseOrCode(assignment, value, ahead, keys)) return undefined;
      if (before === "?" || separator.startsWith("%3")) span.end = Math.min(end, endOfParameter(text, start));
      return span;
    }

    for (let position = 0; ;) {
      const hint = keys.scanner.nextEnd(text, position);
      if (hint < 0) return;
      position = SEPARATOR.lastIndex = searchFrom(text, END_OF_NAME, hint);
      const separator = SEPARATOR.exec(text)?.[0];
      if (!separator) continue;
      const key = nameEndingAt(text, position);
      const before = text.charAt(position - key.length - 1);
      const kind = keys.kindOf(key) ?? keys.kindOf(twoWordsEndingAt(text, position));
      const span = kind && spanOf({ key, kind, separator, before, start: position + separator.length });
      if (!span) continue;
      found.push(span);
      position = span.end;
    }
  }
  return { hints: keys.hints, find };
}
