import { AppError } from "@/lib/errors";
import { spelled } from "@/lib/plan/types";
import { conform } from "./conform";
import { writeCsv } from "./csv/write";
import { writeParquet } from "./parquet/write";
import type { Rows, TableFormat } from "./table";

/** In the shape of a tool's answer, with one row to a line. */
function writeJson({ columns, rows }: Rows): string {
  const lines = rows.map((row) => JSON.stringify(Object.fromEntries(columns.map(({ name }, at) => [name, row[at]]))));
  return `{"table_schema":${JSON.stringify(columns.map(spelled))},"rows":[\n${lines.join(",\n")}\n]}\n`;
}

/** A database can work out values that Parquet has no room for, such as the date `infinity`. */
function checked({ columns, rows }: Rows): Rows {
  const cellsOf = (row: Rows["rows"][number], index: number) =>
    columns.map(({ name, type }, at) => {
      const cell = conform(row[at], type);
      if ("value" in cell) return cell.value;
      throw new AppError("invalid_input", `Row ${index + 1}: ${name} ${cell.fault}. Cast it to string, or export CSV.`);
    });
  return { columns, rows: rows.map(cellsOf) };
}

export function writeTable({ format, ...table }: Rows & { format: TableFormat }): Uint8Array {
  if (format === "parquet") return writeParquet(checked(table));
  return new TextEncoder().encode(format === "csv" ? writeCsv(table) : writeJson(table));
}
