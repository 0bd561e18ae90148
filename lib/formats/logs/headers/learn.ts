import { showsDayFirst } from "../../time/clock";
import { type Header, keyOfShapes } from "./header";
import { openingOf } from "./opening";
import { withRoles } from "./roles";
import { TIMES } from "./shapes";
import { endOf, type Row, withTail } from "./tail";

/** Enough to judge a column by, and few enough to learn from in milliseconds. */
const SAMPLE_ROWS = 150;
const HEADER_CHARACTERS = 600;
/** A header seen with this many different lines, or this many lines in all, will not be learned better later. */
const SETTLED = { kinds: 10, lines: 300 };

export interface Learned {
  header: Header;
  settled: boolean;
}

/** One row for each wording, so that the line which makes up most of a log does not decide for the others. */
function kindsOf(rows: Row[]): Row[] {
  const wordingOf = (row: Row) =>
    row.line
      .slice(endOf(row))
      .replace(/\S*\d\S*/g, "")
      .slice(0, 80);
  const kinds = [...new Map(rows.map((row) => [wordingOf(row), row])).values()];
  const step = Math.max(1, kinds.length / SAMPLE_ROWS);
  return kinds.filter((_, index) => index % step < 1);
}

/** "Backup done at 10:00:00" has words before a time too. Columns of a header are on most lines, and are no prose. */
function leadIsHeader(rows: Row[], sampleLines: number): boolean {
  const leadOf = ({ cells }: Row) => cells.filter(({ shape }) => shape === "token");
  const leading = rows[0] ? leadOf(rows[0]).length : 0;
  if (leading === 0) return true;
  const wordless = (row: Row) => leadOf(row).filter(({ value }) => /^\p{L}+$/u.test(value)).length <= leading / 2;
  const followed = rows.filter((row) => /\p{L}/u.test(row.line.slice(endOf(row))));
  const common = followed.length >= Math.max(3, sampleLines / 5);
  const marked = rows[0]?.cells.length !== leading + 1 || /\d/.test(rows[0].cells[0]?.value ?? "");
  return common ? leading === 1 || rows.filter(wordless).length >= rows.length / 2 : leading === 1 && marked;
}

function learnFrom(rows: Row[]): Learned {
  const kinds = kindsOf(rows);
  const sample = withTail(kinds);
  const columns = withRoles(
    (sample[0]?.cells ?? []).map(({ shape }, index) => ({
      shape,
      values: sample.map(({ cells }) => cells[index]?.value ?? ""),
    })),
  );
  const opened = rows[0]?.cells.length;
  const dayFirst = rows.some(({ cells }) =>
    cells.some(({ shape, value }) => TIMES.includes(shape) && showsDayFirst(value)),
  );
  return {
    header: { opening: columns.slice(0, opened), tail: columns.slice(opened), dayFirst },
    settled: kinds.length >= SETTLED.kinds || rows.length >= SETTLED.lines,
  };
}

/** The headers of these lines, found by the shapes of their columns. The commonest comes first. */
export function learnHeaders(lines: string[]): Learned[] {
  const rows = lines.flatMap((whole) => {
    const line = whole.slice(0, HEADER_CHARACTERS);
    const cells = openingOf(line);
    return cells ? [{ line, cells }] : [];
  });
  return [...Map.groupBy(rows, ({ cells }) => keyOfShapes(cells)).values()]
    .filter((alike) => leadIsHeader(alike, lines.length))
    .sort((a, b) => b.length - a.length)
    .map(learnFrom);
}
