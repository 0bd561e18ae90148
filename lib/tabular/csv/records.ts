import { CsvError, type Options, parse } from "csv-parse/sync";
import { checkSize, unfit } from "../sheet";
import { fromInert, NULL_MARK } from "./marks";

export interface CsvRecord {
  /** Null for an empty cell without quotes. */
  cells: (string | null)[];
  line: number;
}

const breaksIn = (cell: string | null) => (cell?.includes("\n") ? cell.split("\n").length - 1 : 0);

/**
 * The records that hold something, each with the line on which it begins.
 * @param most For a sample, which ends quietly at a fault.
 */
export function recordsOf(text: string, delimiter: string, most?: number): CsvRecord[] {
  const records: CsvRecord[] = [];
  let line = 1;
  // Asking about each cell's quotes is slow, and only "" and "\N" need it.
  const quotesMatter = /(?:^|[,;\t|])"(?:\\N)?"(?!")/m.test(text);
  const options: Options = {
    delimiter,
    record_delimiter: "\n",
    relax_column_count: true,
    relax_quotes: true,
    trim: true,
    to_line: most,
    ...(quotesMatter && { cast: (cell, { quoting }) => (quoting ? [cell] : cell) }),
    on_record(record: (string | [string])[]) {
      const cells = record.map((cell) => {
        if (typeof cell !== "string") return fromInert(cell[0]);
        return cell === "" || cell === NULL_MARK ? null : fromInert(cell);
      });
      if (record.some((cell) => cell !== "")) records.push({ cells, line });
      line += cells.reduce((sum, cell) => sum + breaksIn(cell), 1);
      checkSize(0, records.length - 100);
      return null;
    },
  };
  try {
    parse(text, options);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const fault = error.code === "CSV_QUOTE_NOT_CLOSED" ? "a quote is never closed" : "text follows a closing quote";
    if (!most) throw unfit(`Line ${line}: ${fault}. Put the whole cell in quotes, and double each quote in it.`, error);
  }
  return records;
}
