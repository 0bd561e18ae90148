import { stringify } from "csv-stringify/sync";
import { type DataType, isNumber, type Value } from "@/lib/plan/types";
import type { Rows } from "../table";
import { asInert, NULL_MARK } from "./marks";

/** Quotes keep the empty string from null, spaces from being trimmed, and other delimiters from splitting a cell. */
const NEEDS_QUOTES = /^$|^\s|\s$|[;\t|]|^\\N$/;

function cellOf(value: Value, type: DataType): string | null {
  if (value === null) return null;
  const text = typeof value === "string" && type.kind !== "json" ? value : JSON.stringify(value);
  return typeof value === "number" || (isNumber(type) && /\d$/.test(text)) ? text : asInert(text);
}

export function writeCsv({ columns, rows }: Rows): string {
  const names = columns.map(({ name }) => asInert(name));
  const records = rows.map((row) => {
    const cells = columns.map(({ type }, index) => cellOf(row[index] ?? null, type));
    // Either would be passed over in reading: the one as an empty row, the other as the header again.
    if (cells.every((cell) => cell === null)) return [{ value: NULL_MARK, quoted_match: [] }, ...cells.slice(1)];
    return cells.every((cell, at) => cell === names[at]) ? cells.map((value) => ({ value, quoted: true })) : cells;
  });
  return stringify([names, ...records], {
    quoted_match: NEEDS_QUOTES,
    cast: { object: (cell) => cell as { value: string } },
  });
}
