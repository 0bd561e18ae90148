import { LIMITS } from "@/lib/limits";
import type { Clock } from "../../time/clock";
import type { Entry } from "../entry";
import { findTable, type Table } from "./table";

/** A spreadsheet's empty row, and its note of which delimiter it used. */
const NO_ROW = /^(?:[\s,;"]*|sep=.)$/;
/** A quote that is never closed must not take the rest of the file with it. */
const MOST_LINES_IN_A_ROW = 500;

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
      this.table = findTable(block.slice(0, 10).map(({ text }) => text));
      if (this.table) block.splice(this.table.headerIndex, 1);
    }
    const { table } = this;
    if (!table) return block;

    const lines = this.held.splice(0).concat(block);
    const rows: Entry[] = [];
    for (let index = 0, first = lines[0]; first; first = lines[index]) {
      let [text, end] = [first.text, index + 1];
      const hasRoom = () => end - index < MOST_LINES_IN_A_ROW && text.length < LIMITS.logRecordCharacters;
      let open = table.isOpen(text);
      for (let next = lines[end]; open && next && hasRoom(); next = lines[++end]) {
        text += `\n${next.text}`;
        if (next.text.includes('"')) open = table.isOpen(text);
      }
      if (open && hasRoom() && !isLast) {
        this.held = lines.slice(index);
        break;
      }
      const fields = open ? undefined : table.read(text, this.clock);
      if (fields) rows.push({ ...first, raw: text, text, fields, place: lines[end - 1]?.place ?? first.place });
      else if (!NO_ROW.test(first.text)) rows.push(first);
      index = fields ? end : index + 1;
    }
    return rows;
  }
}
