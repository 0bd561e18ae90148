// csv-parse sets up a parser for each call, which costs some 35 µs: more than a whole line may take.

/** The quote that ends the cell opened at `open`, or -1. A doubled quote is part of the text. */
function closingQuote(row: string, open: number): number {
  let quote = row.indexOf('"', open + 1);
  while (quote !== -1 && row[quote + 1] === '"') quote = row.indexOf('"', quote + 2);
  return quote;
}

/** Splits a row as RFC 4180 says, and takes a stray quote as text. Undefined while a quoted cell is still open. */
export function splitCells(row: string, delimiter: string): string[] | undefined {
  const cells: string[] = [];
  for (let start = 0; start <= row.length;) {
    const open = row[start] === " " ? start + 1 : start;
    const close = row[open] === '"' ? closingQuote(row, open) : undefined;
    if (close === -1) return undefined;
    let end = row.indexOf(delimiter, close ?? start);
    if (end === -1) end = row.length;
    cells.push(close === end - 1 ? row.slice(open + 1, close).replaceAll('""', '"') : row.slice(start, end));
    start = end + 1;
  }
  return cells;
}

/** Whether each quoted cell with a line break ends at its closing quote. If not, that quote opens a later row's cell. */
export function closesCleanly(row: string, delimiter: string): boolean {
  for (let start = 0; start <= row.length;) {
    const open = row[start] === " " ? start + 1 : start;
    const close = row[open] === '"' ? closingQuote(row, open) : undefined;
    if (close === -1) return false;
    let end = row.indexOf(delimiter, close ?? start);
    if (end === -1) end = row.length;
    if (close !== undefined && row.slice(close + 1, end).trim() && row.slice(open, close).includes("\n")) return false;
    start = end + 1;
  }
  return true;
}
