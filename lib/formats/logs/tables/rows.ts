import { LIMITS } from "@/lib/limits";
import type { Clock } from "../../time/clock";
import type { Entry } from "../entry";
import { findTable, type Table } from "./table";

/** A spreadsheet's empty row, and its note of which delimiter it used. */
const NO_ROW = /^(?:[\s,;"]*|sep=.)$/;
/** A quote that is never closed must not take the rest of the file with it. */
const MOST_LINES_IN_A_ROW = 500;

/** Enough to judge a header by, even below one row of the greatest length. */
const SAMPLE_LINES = 600;

/** A line that is no row is passed on without fields. `held` is a last row whose quote is still open. */
function readRows(table: Table, lines: Entry[], clock: Clock, isLast: boolean): { rows: Entry[]; held: Entry[] } {
  const rows: Entry[] = [];
  for (let index = 0, first = lines[0]; first; first = lines[index]) {
    let [text, end] = [first.text, index + 1];
    const hasRoom = () => end - index < MOST_LINES_IN_A_ROW && text.length < LIMITS.logRecordCharacters;
    const opens = table.isOpen(text);
    let open = opens;
    for (let next = lines[end]; open && next && hasRoom(); next = lines[++end]) {
      text += `\n${next.text}`;
      if (next.text.includes('"')) open = table.isOpen(text);
    }
    if (open && hasRoom() && !isLast) return { rows, held: lines.slice(index) };

    let fields = !opens || table.isWhole(text) ? table.read(text, clock) : undefined;
    if (opens && !fields) {
      // The quote was never closed, so the row ends with its line.
      [text, end] = [first.text, index + 1];
      if (table.isWhole(`${text}"`)) fields = table.read(`${text}"`, clock);
    }
    if (fields) rows.push({ ...first, raw: text, text, fields, place: lines[end - 1]?.place ?? first.place });
    else if (!NO_ROW.test(first.text)) rows.push(first);
    index = end;
  }
  return { rows, held: [] };
}

/** Whether at least half of what follows the header fits it. An indented line may be a stack that was not quoted. */
function isBorneOut(table: Table, block: Entry[], clock: Clock): boolean {
  const sample = block.slice(table.headerIndex + 1, SAMPLE_LINES);
  const { rows } = readRows(table, sample, clock, block.length <= SAMPLE_LINES);
  const judged = rows.filter(({ text, fields }) => fields ?? !/^\s/.test(text));
  const fitting = judged.filter(
    ({ text, fields }) => fields && table.fits(table.isOpen(text) ? `${text}"` : text, fields),
  );
  return fitting.length * 2 >= judged.length;
}

/** Reads the rows of a file that turns out to be a table, and passes any other file through. */
export class TableRows {
  private table: Table | undefined;
  private searched = false;
  private held: Entry[] = [];

  constructor(private readonly clock: Clock) {}

  /** The header is no record. A row that is still open is held until the next call. */
  read(block: Entry[], isLast: boolean): Entry[] {
    if (!this.searched && block.length > 0) {
      this.searched = true;
      this.table = findTable(
        block.slice(0, 10).map(({ text }) => text),
        (table) => isBorneOut(table, block, this.clock),
      );
      if (this.table) block.splice(this.table.headerIndex, 1);
    }
    if (!this.table) return block;
    const { rows, held } = readRows(this.table, this.held.concat(block), this.clock, isLast);
    this.held = held;
    return rows;
  }
}
