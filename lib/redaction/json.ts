import { endOfString } from "@/lib/formats/json";
import type { KeyKind, Keys } from "./keys";
import { replaceSpans, type Span } from "./spans";

interface Container {
  isList: boolean;
  /** How many keys and values it has held so far. */
  count: number;
  /** Set where the whole of it is the value of a telling key. */
  inherited?: KeyKind;
  /** What the last key, or the name in a pair, says of the next value. */
  next?: KeyKind;
  /** The last key, in an object. */
  key?: string;
  /** What `name` says of `value`, in `{"name": "Cookie", "value": "…"}`. */
  named?: KeyKind;
}

const LITERAL = /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|NaN|-?Infinity/y;
const PAIR_ENDS = /\s*\]/y;
const LOOKS_LIKE_JSON = /^\s*(?:\{\s*"|\[\s*["[{\d-])/;

function endOfLiteral(json: string, start: number): number {
  LITERAL.lastIndex = start;
  return LITERAL.test(json) ? LITERAL.lastIndex : -1;
}

function decode(token: string): string | undefined {
  if (!token.startsWith('"')) return token;
  if (!token.includes("\\")) return token.slice(1, -1);
  try {
    return JSON.parse(token) as string;
  } catch {
    return undefined;
  }
}

/**
 * Passes each key and value of one or more JSON documents through `redact`, and rewrites only those that change.
 * Reading tokens, not a tree, keeps the layout and the digits of large numbers, and needs no recursion.
 * Gives `undefined` for text that is not JSON.
 */
export function redactJson(
  json: string,
  keys: Keys,
  redact: (value: string, kind?: KeyKind) => string,
): string | undefined {
  if (!LOOKS_LIKE_JSON.test(json)) return undefined;
  const changes: Span[] = [];
  const open: Container[] = [];

  /** Takes note of a key or a value, and says what is known of it from its place. */
  function kindHere(container: Container, text: string, end: number): KeyKind | undefined {
    const position = container.count++;
    const { next, inherited } = container;
    if (container.isList) {
      const inListOfPairs = open.at(-2)?.isList === true;
      const namesPair = inListOfPairs && position === 0;
      container.next = namesPair || (text.startsWith("--") && !text.includes("=")) ? keys.kindOf(text) : undefined;
      if (namesPair && inherited === "cookie") return undefined;
      PAIR_ENDS.lastIndex = end;
      const startsLongerList = inListOfPairs && position === 1 && text !== "" && !PAIR_ENDS.test(json);
      return startsLongerList ? inherited : (next ?? inherited);
    }
    if (position % 2 === 0) {
      container.key = text;
      container.next = text === "value" ? container.named : keys.kindOf(text);
      return undefined;
    }
    if (container.key === "name" || container.key === "key") container.named = keys.kindOf(text);
    return next === "doubtful" ? (inherited ?? next) : (next ?? inherited);
  }

  for (let start = 0; start < json.length;) {
    const character = json.charAt(start);
    const container = open.at(-1);
    let end = start + 1;
    if (character === "{" || character === "[") {
      const isList = character === "[";
      const kind = container && kindHere(container, "", end);
      // An object named `token` or `session` is mostly a description of one.
      const describes = !isList && (kind === "token" || kind === "doubtful");
      const inherited = !describes ? kind : kind === "token" || container?.key === "tokens" ? "doubtful" : undefined;
      open.push({ isList, count: 0, inherited });
    } else if (character === "}" || character === "]") {
      if (open.pop()?.isList !== (character === "]")) return undefined;
    } else if (!" \n\r\t,:".includes(character)) {
      end = character === '"' ? endOfString(json, start) : endOfLiteral(json, start);
      const value = end < 0 ? undefined : decode(json.slice(start, end));
      if (!container || value === undefined) return undefined;
      const redacted = redact(value, kindHere(container, value, end));
      if (redacted !== value) changes.push({ start, end, replacement: JSON.stringify(redacted) });
    }
    start = end;
  }
  return replaceSpans(json, changes);
}
