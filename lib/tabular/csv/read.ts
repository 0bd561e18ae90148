import { plural } from "@/lib/text";
import { DELIMITERS, type ReadingOptions } from "../options";
import { checkSize, type Sheet, unfit } from "../sheet";
import { delimiterOf, filledIn, headerIndexOf, isFigure, reachOf } from "./layout";
import { type CsvRecord, recordsOf } from "./records";

/** A spreadsheet's note of which delimiter it used. */
const SEP_LINE = /^"?sep=([,;\t|])"?[,;\t]*(?=\n)/i;

/** Where lines end in LF, a CR inside quotes is part of the text. */
const withPlainBreaks = (text: string) => (/^[^\n]*\r/.test(text) ? text.replace(/\r{0,2}\n|\r/g, "\n") : text);

const hasNull = (records: CsvRecord[]) => records.some(({ cells }) => cells.includes(null));

const someLines = (records: CsvRecord[]) =>
  `${records.length > 1 ? "Lines" : "Line"} ${records
    .slice(0, 3)
    .map(({ line }) => line)
    .join(", ")}${records.length > 3 ? ` and ${records.length - 3} more` : ""}`;

function splitAtHeader(records: CsvRecord[], line: number | undefined, notes: string[]) {
  if (line === 0) return { rows: records };
  const at = line ? records.findIndex((record) => record.line === line) : headerIndexOf(records);
  const header = records[at];
  if (!header) throw unfit(line ? `Line ${line} names no columns. Check the option header.` : "The file is empty.");
  if (!line && filledIn(header).every(isFigure))
    throw unfit(`Line ${header.line} has values, not the columns' names. Add a line of names, or set header to 0.`);
  if (!line && at > 0)
    notes.push(`${someLines(records.slice(0, at))}: passed over as a title. If that is wrong, set header to its line.`);
  return { header, rows: records.slice(at + 1) };
}

/** Without the header again, as in files that were joined, and without closing words such as "(5 rows)". */
function withoutExtras(rows: CsvRecord[], header: CsvRecord, lines: string[], notes: string[]): CsvRecord[] {
  const width = reachOf(header);
  const isHeader = ({ line }: CsvRecord) => width > 1 && lines[line - 1]?.trim() === lines[header.line - 1]?.trim();
  const end =
    width > 1 ? rows.findLastIndex(({ cells }) => cells.length > 1 || !cells[0]?.includes(" ")) + 1 : Infinity;
  const [repeats, closing] = [rows.filter(isHeader), rows.slice(end)];
  if (repeats.length > 0) notes.push(`${someLines(repeats)}: passed over as the header again.`);
  if (closing.length > 0) notes.push(`${someLines(closing)}: passed over as words below the table.`);
  return rows.slice(0, end).filter((row) => !isHeader(row));
}

export function readCsv(given: string, options: ReadingOptions): Sheet {
  const notes: string[] = [];
  const whole = withPlainBreaks(given);
  const text = whole.replace(SEP_LINE, "");
  const delimiter = options.delimiter
    ? DELIMITERS[options.delimiter]
    : (SEP_LINE.exec(whole)?.[1] ?? delimiterOf(text));
  const { header, rows: below } = splitAtHeader(recordsOf(text, delimiter), options.header, notes);

  const lines = text.split("\n");
  // A program that quotes every cell has no other way to write a null.
  const quotesAll = header && lines[header.line - 1]?.startsWith('"') && !hasNull(below);
  const filled = quotesAll
    ? below.map(({ cells, line }) => ({ line, cells: cells.map((cell) => cell || null) })).filter(reachOf)
    : below;
  const rows = header ? withoutExtras(filled, header, lines, notes) : filled;

  const room = header?.cells.length ?? Infinity;
  const long = rows.find((row) => reachOf(row) > room);
  if (long)
    throw unfit(
      `Line ${long.line} has ${plural(reachOf(long), "cell")}, and the header has ${room}. Put quotes around a cell with ${JSON.stringify(delimiter)} in it, or set delimiter or header.`,
    );
  const width = rows.reduce((most, row) => Math.max(most, reachOf(row)), header ? reachOf(header) : 0);
  checkSize(width, rows.length);
  const short = rows.filter(({ cells }) => cells.length < width);
  if (short.length > 0) notes.push(`${someLines(short)}: fewer than ${width} cells. The missing ones are null.`);

  const columns = Array.from({ length: width }, (_, at) => ({
    name: header?.cells[at] ?? "",
    cells: rows.map(({ cells }) => cells[at] ?? null),
  }));
  return {
    format: "csv",
    columns: columns.filter(({ name, cells }) => name || !header || cells.some(Boolean)),
    placeOf: (row) => `Line ${rows[row]?.line}`,
    notes,
    favoursPoint: delimiter !== ";",
  };
}
