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
  const records = rows.map((row) => {
    const cells = columns.map(({ type }, index) => cellOf(row[index] ?? null, type));
    return cells.every((cell) => cell === null) ? [{}, ...cells.slice(1)] : cells;
  });
  return stringify([columns.map(({ name }) => asInert(name)), ...records], {
    quoted_match: NEEDS_QUOTES,
    cast: { object: () => ({ value: NULL_MARK, quoted_match: [] }) },
  });
}
