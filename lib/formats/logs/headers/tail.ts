import { MOST_COLUMNS } from "./opening";
import { type Cell, cellAt, LEVELS, type Shape, TIMES } from "./shapes";

/** A line of the sample, with the columns found in it so far. */
export interface Row {
  line: string;
  cells: Cell[];
}

const NEARLY_ALL = 0.9;
const ALL_BUT_STRAYS = 0.98;
const MOST = 0.6;
/** How many columns of no telling shape may stand before a time, a level or a process. */
const MOST_SKIPPED = 7;
/** With this many different words after a column, it is no part of one sentence. */
const VARIED = 3;
const MANY = 8;
/** A column of such values says what happened, and so belongs to the message wherever it stands. */
const OUTCOME =
  /(?:exception|error|warning|fail(?:ure)?|panic|timeout|traceback|[a-z]{3}ed|success)$|^(?:ok|get|post|put|delete|[245]0\d|(?:ora|sql)-\d+)$/i;
const ERRNO = /^E[A-Z]{4,}$/;

export const endOf = ({ cells }: Row) => cells.at(-1)?.end ?? 0;
const valueOf = ({ cells }: Row) => cells.at(-1)?.value ?? "";
const restOf = (row: Row) => row.line.slice(endOf(row), endOf(row) + 80);

/** The rows that have such a column next, with that column added. */
function advance(rows: Row[], shape: Shape): Row[] {
  return rows.flatMap((row) => {
    const cell = cellAt(row.line, endOf(row), [shape]);
    return cell ? [{ line: row.line, cells: [...row.cells, cell] }] : [];
  });
}

const shareOf = (rows: Row[], holds: (row: Row) => boolean) => rows.filter(holds).length / rows.length;
const valuesAre = (rows: Row[], look: RegExp) => shareOf(rows, (row) => look.test(valueOf(row))) >= NEARLY_ALL;
const variedAfter = (rows: Row[]) => new Set(rows.map((row) => /\p{L}+/u.exec(restOf(row))?.[0])).size >= VARIED;
const variedIn = (rows: Row[]) => new Set(rows.map(valueOf)).size > 1;
const sentencesAfter = (rows: Row[]) => shareOf(rows, (row) => /^\s*\p{Lu}/u.test(restOf(row))) >= MOST;
const namesNoOutcome = (rows: Row[]) =>
  shareOf(rows, (row) => OUTCOME.test(valueOf(row)) || ERRNO.test(valueOf(row))) < 1 - MOST;
const always = () => true;

/** The shapes that the next column may have, each with what else must hold for it to be no part of the message. */
const EVIDENCE: [Shape, (rows: Row[]) => boolean][] = [
  ["dash", always],
  ["place", always],
  ["mark", variedAfter],
  ["enclosed", variedAfter],
  ["bracket", always],
  ["beforeDash", always],
  ["cell", (rows) => variedAfter(rows) || shareOf(rows, ({ line }) => /[|\t]|\S[;,]\S/.test(line)) === 1],
  ["beforeColon", (rows) => variedAfter(rows) || valuesAre(rows, /\w[-.]\w|^[a-z]+$/)],
  ["number", variedAfter],
  ["identifier", (rows) => (rows.length >= MANY && variedAfter(rows)) || valuesAre(rows, /^[a-z]+(?:[-.][a-z]+)+$/)],
  ["lowerCase", (rows) => variedAfter(rows) && sentencesAfter(rows)],
];

/** A time, level or process that nearly all rows have at one place makes a header of all that stands before it. */
function toAnchor(rows: Row[]): Row[] | undefined {
  const hasLevel = rows[0]?.cells.some(({ shape }) => shape === "plainLevel" || LEVELS.includes(shape));
  const anchors: Shape[] = [...(hasLevel ? [] : [...LEVELS, "plainLevel" as const]), ...TIMES, "process"];
  let ahead = rows;
  for (let skipped = 0, words = 0; skipped <= MOST_SKIPPED && ahead.length > 0; skipped++) {
    for (const shape of anchors) {
      const found = advance(ahead, shape);
      if (found.length < rows.length * NEARLY_ALL) continue;
      const unmistakable =
        shape === "plainLevel"
          ? words === 0 && valuesAre(found, /^(?:[a-z]+|[A-Z])$/)
          : shape === "process" || words <= (TIMES.includes(shape) ? 0 : 1);
      if (unmistakable || variedAfter(found) || (shape === "plainLevel" && variedIn(found))) return found;
    }
    const bracketed = advance(ahead, "bracket");
    ahead = bracketed.length >= rows.length * NEARLY_ALL ? bracketed : advance(ahead, "token");
    if (ahead.length > 0 && valuesAre(ahead, /^\p{L}+$/u)) words++;
  }
  return undefined;
}

/** A name that is now and then several words, where every row has the mark that ends it. */
function toMark(rows: Row[], mostlyOneWord: boolean): Row[] | undefined {
  for (const [one, several] of [
    ["cell", "wordsCell"],
    ["beforeDash", "wordsBeforeDash"],
    ["mark", "wordsBeforeMark"],
    ["beforeColon", "wordsBeforeColon"],
  ] as const) {
    const [short, long] = [advance(rows, one), advance(rows, several)];
    // Messages have colons too, but each has its own words before one, while names repeat.
    const names = new Set(long.map((row) => valueOf(row).replace(/\d+/g, ""))).size;
    const likely = mostlyOneWord ? short.length >= rows.length * MOST : names <= rows.length / VARIED;
    const everywhere = short.length < long.length && long.length >= rows.length * ALL_BUT_STRAYS;
    if (likely && everywhere && variedAfter(long) && namesNoOutcome(long)) return long;
  }
  return undefined;
}

/** A level or a place in the source that every row has, after columns that only some have. */
function toLateAnchor(rows: Row[]): Row[] | undefined {
  const hasLevel = rows[0]?.cells.some(({ shape }) => shape === "plainLevel" || LEVELS.includes(shape));
  for (const shape of hasLevel ? (["upToPlace"] as const) : (["upToLevel", "upToPlace"] as const)) {
    const found = advance(rows, shape);
    const isNext = found.every((row) => valueOf(row) === "");
    if (!isNext && found.length >= Math.max(rows.length * ALL_BUT_STRAYS, MANY)) return found;
  }
  return undefined;
}

/** A host that reads like any word, as in "atlas cron: ...". */
function toTag(rows: Row[]): Row[] | undefined {
  const found = advance(advance(rows, "token"), "beforeColon");
  return found.length >= Math.max(rows.length * NEARLY_ALL, MANY) && variedAfter(found) && namesNoOutcome(found)
    ? found
    : undefined;
}

function nextColumn(rows: Row[]): Row[] | undefined {
  for (const [shape, holds] of EVIDENCE) {
    const found = advance(rows, shape);
    if (found.length >= rows.length * NEARLY_ALL && namesNoOutcome(found) && holds(found)) return found;
  }
  return undefined;
}

/** From the strongest evidence to the weakest. */
const toColumn = (rows: Row[]) =>
  toMark(rows, true) ?? nextColumn(rows) ?? toTag(rows) ?? toMark(rows, false) ?? toLateAnchor(rows);

/** After a name and its colon or dash comes the message, whatever it looks like. */
const ENDS_HEADER: Shape[] = [
  "process",
  "beforeColon",
  "wordsBeforeColon",
  "beforeDash",
  "wordsBeforeDash",
  "wordsBeforeMark",
];

/** Adds to rows that open alike the columns that only a sample can tell from the message. Drops rows that lack them. */
export function withTail(rows: Row[]): Row[] {
  const cells = rows[0]?.cells ?? [];
  const last = cells.at(-1);
  if (!last || cells.length >= MOST_COLUMNS) return rows;
  const ended = ENDS_HEADER.includes(last.shape);
  const longer = toAnchor(rows) ?? (ended ? undefined : toColumn(rows));
  return longer ? withTail(longer) : rows;
}
