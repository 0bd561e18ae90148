import { LEVEL } from "../../level";
import { TIME } from "../../time/spellings";

const UPPER_LEVEL = `(?=[A-Z]{2})${LEVEL}`;
/** What ends a column: blanks, perhaps after a mark, or a delimiter. */
const END = String.raw`(?:[,;:]?(?:\s{0,40}\||(?=\s|$))|[,;])`;
const CLOSED = String.raw`(?:${END}|:)?`;
const TOKEN = String.raw`[^\s|]{1,120}`;
const PID = String.raw`(?: ?[\[(] *\d{1,10}[\])](?: ?[(<][^()<>]{1,80}[)>])?)?`;
/** A name of several words, as in "Web Content". */
const WORDS = String.raw`[^\s|][^\t|;=]{0,60}?`;
const DELIMITER = String.raw`(?: {0,40}\||(?=\t|  )|[,;](?=\S))(?!\s*[{]|\s*$)`;
const PLACE = String.raw`[\w./-]{1,120}\.[a-z]{1,5}:\d+`;

/** How a column of a header can look. Each is the source of an expression with one group, the column's value. */
export const SHAPES = {
  /** Either bracket may be that of a longer group, as in "[10:00:00 ERR]". */
  time: String.raw`\[?(${TIME})\]?${END}`,
  bracketedTime: String.raw`[\[(<](${TIME})[\])>]${CLOSED}`,
  /** Seconds since the machine started. */
  uptime: String.raw`\[ *(\d+\.\d{3,6})\]`,
  // "Error:" heads a stack, so only a level in one case counts before a colon.
  level: String.raw`(${UPPER_LEVEL}|(?=[a-z])${LEVEL}(?=:)|${LEVEL}(?=  |\t| ?\||[,;]\S))(?:${END}|(?=\[)|(?:/[^\s\]]{1,60})?\]:?)`,
  bracketedLevel: String.raw`[\[(<] *(${LEVEL}|[DIWEF]|Note|System) *[\])>]${CLOSED}`,
  /** "production.ERROR:" */
  channelLevel: String.raw`[a-z][\w-]{0,40}\.(${UPPER_LEVEL}):`,
  plainLevel: `(${LEVEL}|[VDIWEFvdiwef])${END}`,
  process: String.raw`([^\s\[\]|]{1,80})\[\d{1,10}\]:(?=\s|$)`,
  // An outcome in brackets belongs to the message.
  bracket: String.raw`\[(?! *(?:OK|FAIL|PASS|DONE))((?:[^\[\]]|\[[^\[\]]{0,80}\]){0,200})\](?:${END}|(?=\[))(?=\s*\S)`,
  bracketEnd: String.raw`([^\s\[\]]{1,120})\](?=\s)`,
  dash: String.raw`(-{1,3}|:)(?=\s)`,
  mark: String.raw`([^\w\s\x80-\uFFFF]{1,2})(?=\s)`,
  enclosed: String.raw`[(<]([^()<>]{1,80})[)>]${END}`,
  number: String.raw`[#(]?(-?\d{1,12})\)?${END}`,
  /** "server.go:42" */
  place: `(${PLACE})${END}`,
  /** With a digit, a mark or an inner capital, which the first word of a sentence has not. */
  identifier: String.raw`((?=[^\s|]{0,80}?(?:\d|\w(?:[-_.$/]|::)\w|[a-zA-Z][A-Z]))[\w(][\w.:$/@()-]{0,120}?)${END}`,
  lowerCase: `([a-z]{2,30})${END}`,
  token: `(${TOKEN}?)${END}`,
  beforeColon: String.raw`(${TOKEN}?)${PID} {0,40}:(?=\s|$)`,
  wordsBeforeColon: String.raw`(${WORDS})${PID} {0,40}:(?=\s|$)`,
  beforeDash: String.raw`(${TOKEN}) {1,40}-{1,3}(?=\s)`,
  wordsBeforeDash: String.raw`(${WORDS}) {1,40}-{1,3}(?=\s)`,
  wordsBeforeMark: String.raw`(${WORDS}) [^\w\s\x80-\uFFFF]{1,2}(?=\s)`,
  /** Before a bar, a tab or padding, with a message after it rather than fields. */
  cell: String.raw`([^\s|,;]{1,120}|(?=[|,;]))${DELIMITER}`,
  wordsCell: `(${WORDS})${DELIMITER}`,
  /** Columns that come and go, before one that is always there. */
  upToLevel: String.raw`(.{0,200}?)(?<![^\s|;,])(?=[\[(<] *${LEVEL} *[\])>]|${UPPER_LEVEL}[\s|;,:])`,
  upToPlace: String.raw`(.{0,200}?)(?<![^\s|;,])(?=${PLACE})`,
} as const;

export type Shape = keyof typeof SHAPES;

export const TIMES: Shape[] = ["bracketedTime", "time"];
export const LEVELS: Shape[] = ["bracketedLevel", "level", "channelLevel"];

const expressions = new Map<Shape, RegExp>();

/** Each column has an expression of its own. Joined into one, they could backtrack into each other without end. */
export function expressionOf(shape: Shape): RegExp {
  let expression = expressions.get(shape);
  if (!expression) expressions.set(shape, (expression = new RegExp(String.raw`\s{0,60}${SHAPES[shape]}`, "y")));
  return expression;
}

/** Only for testing whether one of them is next, which it does in a single call. */
export const expressionOfAny = (shapes: Shape[]) =>
  new RegExp(String.raw`\s{0,60}(?:${shapes.map((shape) => SHAPES[shape]).join("|")})`, "y");

export interface Cell {
  shape: Shape;
  value: string;
  end: number;
}

/** The column at this place, in the first of the shapes that fits. */
export function cellAt(line: string, start: number, shapes: Shape[]): Cell | undefined {
  for (const shape of shapes) {
    const expression = expressionOf(shape);
    expression.lastIndex = start;
    const match = expression.exec(line);
    if (match) return { shape, value: match[1] ?? "", end: expression.lastIndex };
  }
  return undefined;
}
