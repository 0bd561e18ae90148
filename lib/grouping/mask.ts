import { oneLine } from "@/lib/text";
import { codeAt, PREFIXED_CODE, splitAtServicePorts } from "./codes";
import { maskGeneratedNames } from "./generated-names";
import { TIMES } from "./times";

/** What follows is mostly a dump of values, and the bound keeps every pattern's time in check. */
const MESSAGE_CHARACTERS = 1000;
const MESSAGE_LINES = 2;

const BETWEEN = String.raw`\s,;:=()[\]{}"'\x60<>|“”‘’«»`;
/** Values that hold the marks which otherwise stand between words. */
const SPANNING = {
  "<url>": String.raw`[a-z][a-z\d+.-]{1,20}://[^\s"'<>]*[^\s"'<>.,:;)\]]`,
  "<path>": String.raw`[a-z]:\\[^\s"'<>,;:)\]]*[\w\\]|/[^${BETWEEN}?]*\?[^\s"'<>]*[^\s"'<>.,:;)\]]`,
  "<time>": String.raw`(?:\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d)?)?|\d\d?:\d\d:\d\d(?!:\w\w:)|\d{8}T\d{6})(?:[.,]\d+)?(?:Z| ?[+-][01]\d:?[0134][05])?\b`,
  "<ip>": String.raw`/?\d{1,3}(?:\.\d{1,3}){3}(?::\d{1,5})?(?![\w]|\.\w)|\[[\da-f]*:[\da-f]*:[\da-f:]*\](?::\d{1,5})?|/?(?=[a-f:]*\d)[\da-f]{0,4}(?:(?::[\da-f]{1,4}){5,8}|(?::[\da-f]{1,4})*::[\da-f:]*[\da-f])\b`,
};
const SPANNING_MASKS = Object.keys(SPANNING);
/** A spanning value, or a word with a digit, a slash or an at sign in it. */
const CANDIDATE = new RegExp(
  String.raw`(?<![^${BETWEEN}])(?=[^\s\d/\\@]{0,200}[\d/\\@])(?:(${Object.values(SPANNING).join(")|(")})|[^${BETWEEN}\d/\\@]*[\d/\\@](?:[^${BETWEEN}]*[^${BETWEEN}.!?])?)`,
  "gi",
);

const NUMBER = /^[-+]?\d+(?:\.\d+)*(?:e[-+]?\d+)?$/i;
/** "1h2m3.5s", and ISO 8601's "PT1M30S". */
const COMPOUND_DURATION = /^(?:(?:\d+[dhm]){1,3}\d+(?:\.\d+)?(?:m?s|m|h)|P(?:\d+D)?T(?:\d+(?:\.\d+)?[HMS]){1,3})$/;
/** Within a word, from the most specific to the most general. */
const PARTS = {
  "<email>": String.raw`^[\w.+-]+@[\w-]+(?:\.[\w-]+)*\.[a-z]{2,}\b`,
  "<path>": String.raw`^(?:~|\.{0,2})(?:/+[^/]+){2,}/?`,
  "<uuid>": String.raw`[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b`,
  "<ip>": String.raw`\b\d{1,3}(?:\.\d{1,3}){3}\b`,
  // Kubernetes makes the end of a pod's name of digits and consonants.
  "<pod>": String.raw`(?<=-)[^\Waeiouy_]{8,10}-[^\Waeiouy_]{5}(?![\w-])`,
  "<hex>": String.raw`\b0x[\da-f]+\b|(?<=\w@)[\da-f]{5,8}\b|(?<![a-z\d])(?=[a-f]*\d)(?=\d*[a-f])[\da-f]{7,}(?![a-z\d])`,
  // Letters and digits in turn, as in "ch_3NkX9a". A name that only ends in digits, such as "sha256", is no value.
  "<id>": String.raw`\b(?=\w{6})(?!\w+_[\da-f]{8}-[\da-f]{4}-)(?:\w*?[a-z]\d+[a-z]+\d\w*|[a-z]+_\d+[a-z]\w{3,})`,
  "<num>": String.raw`(?<![a-z\d])(?:(?<![a-z\d-])-)?\d+(?:\.\d+)*|(?<=[a-z])\d{4,}(?![a-z\d])`,
};
const PART_MASKS = Object.keys(PARTS);
const PART = new RegExp(`(${Object.values(PARTS).join(")|(")})`, "gi");

/** The mask of the group that made the match. */
function maskOf(match: RegExpExecArray, masks: string[]): string | undefined {
  for (let group = 1; group < match.length; group++) if (match[group] !== undefined) return masks[group - 1];
  return undefined;
}

function maskParts(word: string): string {
  let result = "";
  let end = 0;
  PART.lastIndex = 0;
  for (let match = PART.exec(word); match; match = PART.exec(word)) {
    result += word.slice(end, match.index) + maskOf(match, PART_MASKS);
    end = PART.lastIndex;
  }
  return result + word.slice(end);
}

function maskWord(text: string, index: number, word: string): string {
  const code = codeAt(text, index, word);
  if (code) return code;
  if (NUMBER.test(word)) return "<num>";
  if (COMPOUND_DURATION.test(word)) return "<num>s";
  return PREFIXED_CODE.test(word) ? word : maskParts(word);
}

const [SPACE, SLASH, NINE, AT, BACKSLASH] = [0x20, 0x2f, 0x39, 0x40, 0x5c];
/** The digits follow the slash. */
const showsValue = (code: number) => (code >= SLASH && code <= NINE) || code === AT || code === BACKSLASH;

/** The first half of masking, which every line of a log pays for: each value by itself. */
export function maskValues(line: string): string {
  const text = line.slice(0, MESSAGE_CHARACTERS);
  let result = "";
  let end = 0;
  // Most words hold no value, and this loop passes over them several times as fast as the expression would.
  for (let at = 0, wordStart = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === SPACE) wordStart = at + 1;
    if (!showsValue(code)) continue;
    CANDIDATE.lastIndex = Math.max(wordStart, end);
    const match = CANDIDATE.exec(text);
    if (!match) break;
    result += text.slice(end, match.index) + (maskOf(match, SPANNING_MASKS) ?? maskWord(text, match.index, match[0]));
    end = CANDIDATE.lastIndex;
    at = end - 1;
  }
  return result + text.slice(end);
}

const FOLDS: [RegExp, string][] = [
  ...TIMES.map((time): [RegExp, string] => [time, "<time>"]),
  // A list of like values is one slot, however long.
  [/(?<![^\s([{=:])((["']?)[\w.-]{0,40}<[a-z]+>[a-z]{0,3}\2)(?:(?:, ?| )\1(?![\w<.-]))+/g, "$1"],
  [/(?<=[[(])([^\s,[\]()]{0,60}<[a-z]+>[^\s,[\]()]{0,20})(?:, ?\1(?=[,\])]))+/g, "$1"],
];

/** The second half, paid once for each result of the first: values that span several words. */
export function foldValues(masked: string): string {
  return FOLDS.reduce((text, [run, mask]) => text.replace(run, mask), oneLine(masked).toWellFormed());
}

/** A message with its variable parts masked: "Timeout after <num> ms on <path>". */
export function maskMessage(message: string): string {
  const lines = message
    .slice(0, MESSAGE_CHARACTERS)
    .normalize()
    .split("\n")
    .filter((line) => line.trim());
  const pieces = splitAtServicePorts(maskGeneratedNames(lines.slice(0, MESSAGE_LINES).join(" ")));
  return foldValues(pieces.map((piece, index) => (index % 2 ? piece : maskValues(piece))).join(""));
}

const TIME_UNIT =
  "(?:[nuµμm]?s|[mhd]|m?secs?|mins?|hrs?|(?:nano|micro|milli)s|(?:nano|micro|milli)?seconds?|minutes?|hours?|days?|weeks?)";
const DURATION = new RegExp(String.raw`<num> ?${TIME_UNIT}(?:\(s\))?(?:(?:,| and)? ?<num> ?${TIME_UNIT})*(?!\w)`, "gi");
const SIZE = /<num>(?:,<num>)* ?(?:[kmgtp]i?b?|b|(?:kilo|mega|giga)?bytes?)(?!\w)/gi;

/** A pattern as it is compared. People read "<num> ms", but 950 ms and 2 minutes are the same kind of value. */
export function withoutUnits(pattern: string): string {
  if (!pattern.includes("<num>")) return pattern;
  return pattern
    .replace(DURATION, "<num>")
    .replace(/(?<=<num>)(?:st|nd|rd|th)\b/g, "")
    .replace(SIZE, "<num>")
    .replace(/<num>(?:,<num>)+/g, "<num>")
    .replace(/(?<=<num> [a-z]{2,20})s\b/g, "");
}
