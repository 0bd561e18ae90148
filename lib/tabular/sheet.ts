import { AppError } from "@/lib/errors";
import { LIMITS, pastLimit } from "@/lib/limits";
import type { DataType } from "@/lib/plan/types";
import { shorten } from "@/lib/text";
import type { TableFormat } from "./table";

export interface RawColumn {
  name: string;
  /** Where it is declared, or the file states it. */
  type?: DataType;
  cells: unknown[];
}

/** A file's cells, before they are given types. */
export interface Sheet {
  format: TableFormat;
  columns: RawColumn[];
  /** "Line 7" or "Row 6". */
  placeOf: (row: number) => string;
  notes: string[];
  /** Whether 1.234 is likely to have a decimal point. Spreadsheets write semicolons where it has not. */
  favoursPoint: boolean;
}

export const byRow = (row: number) => `Row ${row + 1}`;
export const quote = (text: string) => JSON.stringify(shorten(text, 60));
export const unfit = (message: string, cause?: unknown) => new AppError("invalid_input", message, { cause });

export function checkSize(columns: number, rows: number): void {
  if (columns > LIMITS.columnsPerTable) throw pastLimit("columnsPerTable");
  if (rows > LIMITS.tableRowsPerProject) throw pastLimit("tableRowsPerProject");
}
