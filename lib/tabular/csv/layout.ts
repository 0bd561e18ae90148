import { DELIMITERS } from "../options";
import { type CsvRecord, recordsOf } from "./records";

const SAMPLE_LINES = 200;
const SAMPLE_CHARACTERS = 1_000_000;
const MOST_ABOVE_HEADER = 20;

/** How far a record goes, without the empty cells that a spreadsheet pads it with. */
export const reachOf = ({ cells }: CsvRecord) => cells.findLastIndex((cell) => cell !== null) + 1;
export const filledIn = ({ cells }: CsvRecord) => cells.filter(Boolean);
export const isFigure = (cell: string | null) => /^[+-]?\d[\d.,:/ TZ+-]*$/.test(cell ?? "");

/** The records that have the commonest number of cells. Of two numbers that are as common, the higher. */
function usual(records: CsvRecord[]): CsvRecord[] {
  const groups = [...Map.groupBy(records, ({ cells }) => cells.length)];
  return groups.sort(([a, one], [b, other]) => other.length - one.length || b - a)[0]?.[1] ?? [];
}

/** Above the header may stand a title, or notes on the export. They are narrower than the table. */
export function headerIndexOf(records: CsvRecord[]): number {
  const width = Math.max(0, ...usual(records.slice(0, SAMPLE_LINES)).map(reachOf));
  const index = records.slice(0, MOST_ABOVE_HEADER).findIndex((record, at) => {
    if (reachOf(record) >= width) return true;
    const next = records[at + 1];
    const namesFollow = next && filledIn(next).length >= width && !next.cells.some(isFigure);
    return filledIn(record).length * 2 > width && !namesFollow;
  });
  return Math.max(index, 0);
}

/** The one that gives most lines the same number of cells, under a line of names. */
export function delimiterOf(text: string): string {
  const scored = Object.values(DELIMITERS).map((delimiter) => {
    const records = recordsOf(text.slice(0, SAMPLE_CHARACTERS), delimiter, SAMPLE_LINES);
    const [header, ...rows] = records.slice(headerIndexOf(records));
    const width = header?.cells.length ?? 0;
    // A column of 1,5 and 2,5 is not two columns under a title.
    const isOneColumn = width < 2 || (records[0]?.cells.length === 1 && header?.cells.every(isFigure));
    return { delimiter, width, fitting: isOneColumn ? -1 : rows.filter(({ cells }) => cells.length === width).length };
  });
  const [best] = scored.sort((one, other) => other.fitting - one.fitting || other.width - one.width);
  if (best && best.fitting >= 0) return best.delimiter;
  return /^\d+,\d+$/m.test(text) ? ";" : ",";
}
