import type { Clock } from "../../time/clock";
import { closesCleanly, splitCells } from "./cells";
import { Entries } from "../known/entries";
import { createKey, type Key, plainName, ROLE } from "../known/keys";
import { readEntries } from "../known/structured";
import type { LineFields } from "../line";

/** A CSV or TSV export. */
export interface Table {
  /** Which of the first lines is the header. The rows begin after it. */
  headerIndex: number;
  /** Whether a quoted cell goes on in the next line. */
  isOpen(rowSoFar: string): boolean;
  read(row: string, clock: Clock): LineFields | undefined;
  /** Whether it has one cell for each column, and its quotes pair up as an exporter writes them. */
  isWhole(row: string): boolean;
  /** Whether a row that was read bears the header out. Any line may happen to have as many commas. */
  fits(row: string, fields: LineFields): boolean;
}

const DELIMITERS = [",", "\t", ";"];
const MOST_LINES_ABOVE_HEADER = 5;
const COLUMN_NAME_CHARACTERS = 100;
/** No column is named like a time or a JSON key. */
const DATA = /\d:\d\d|[{}]|":/;
/** Nor like a part of a log line: a label with its colon, a level before prose, or a long run of words. */
const PROSE = /:(?: |$)|^\W?(?:DEBUG|INFO|WARN|WARNING|ERROR|FATAL)\W? +[A-Z]?[a-z]+ |(?:\S+ +){8}/;
/** What may stand under a time or a level, even in a spelling or language that we cannot read. */
const LIKE_A_TIME = /\d:\d\d|^[\d\s.,/-]*$|^\S*\d\S*$/;
const LIKE_A_LEVEL = /^\S{0,20}(?: \S{1,20})?$/;

/** Names that are clear at the head of a column but not as a JSON key, each with a weak key of the same role. */
const COLUMN_ALIASES = new Map([
  ["details", "description"],
  ["line", "m"],
  ["source", "component"],
  ["process", "program"],
  ["providername", "program"],
  ["type", "l"],
  ["entrytype", "l"],
  ["priority", "l"],
  ["created", "t"],
  ["createdat", "t"],
  ["when", "t"],
]);

function columnKey(cell: string): Key {
  const name = cell.trim();
  // As in "Time (UTC)" and "Date/Time".
  const plain = plainName(name.replace(/[([].*|[/#]/g, ""));
  return createKey(name, COLUMN_ALIASES.get(plain) ?? plain);
}

const fills = ({ claims }: Key, role: number) => claims.some((claim) => claim.role === role);

/** Many a table that is no log has a status and a description, or a `type` and a `text`. */
const isWeakLevel = ({ plain }: Key) => plain === "status" || plain === "l";

const isColumnName = (cell: string) =>
  cell.length <= COLUMN_NAME_CHARACTERS && !DATA.test(cell) && !PROSE.test(cell.trim());

function suitsColumn(key: Key, cell: string): boolean {
  if (fills(key, ROLE.time) || fills(key, ROLE.date)) return LIKE_A_TIME.test(cell);
  return !fills(key, ROLE.level) || isWeakLevel(key) || LIKE_A_LEVEL.test(cell);
}

function columnsOf(line: string, delimiter: string): Key[] | undefined {
  const cells = splitCells(line, delimiter);
  if (!cells?.every(isColumnName)) return undefined;
  const columns = cells.map(columnKey);
  const describesRecord = (key: Key) =>
    fills(key, ROLE.time) ||
    fills(key, ROLE.date) ||
    fills(key, ROLE.service) ||
    (fills(key, ROLE.level) && !isWeakLevel(key));
  return columns.some((key) => fills(key, ROLE.message)) && columns.some(describesRecord) ? columns : undefined;
}

function createTable(header: string, headerIndex: number, delimiter: string, columns: Key[]): Table {
  const format = delimiter === "\t" ? "tsv" : "csv";
  const last = columns.length - 1;
  const endsInMessage = columns.findLastIndex((key) => fills(key, ROLE.message)) === last;
  return {
    headerIndex,
    isOpen: (rowSoFar) => rowSoFar.includes('"') && splitCells(rowSoFar, delimiter) === undefined,
    read(row, clock) {
      const cells = row === header ? undefined : splitCells(row, delimiter);
      if (!cells) return undefined;
      const regular = cells.length === columns.length;
      // A careless export leaves the delimiters in its last column unquoted.
      if (cells.length > columns.length && endsInMessage) cells.push(cells.splice(last).join(delimiter));
      const entries = new Entries();
      columns.forEach((key, index) => entries.add(key, cells[index]?.trim() ?? ""));
      const fields = readEntries(format, entries, clock);
      return regular || (fields?.timestamp ?? fields?.level) ? fields : undefined;
    },
    isWhole: (row) => splitCells(row, delimiter)?.length === columns.length && closesCleanly(row, delimiter),
    fits(row, { timestamp, level }) {
      const cells = splitCells(row, delimiter) ?? [];
      if (timestamp ?? level) return cells.length > 1;
      return columns.every((key, index) => suitsColumn(key, cells[index]?.trim() ?? ""));
    },
  };
}

/** Recognises an export by its header: a column for the message, and one for the time, the level or the service. */
export function findTable(firstLines: string[], accept: (table: Table) => boolean = () => true): Table | undefined {
  for (const [index, line] of firstLines.slice(0, MOST_LINES_ABOVE_HEADER + 1).entries()) {
    for (const delimiter of DELIMITERS) {
      const columns = columnsOf(line, delimiter);
      const table = columns && createTable(line, index, delimiter, columns);
      if (table && accept(table)) return table;
    }
  }
  return undefined;
}
