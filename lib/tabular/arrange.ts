import { AppError } from "@/lib/errors";
import { type Column, type DataType, isNumber, isSameType, isText, typeName, widthOf } from "@/lib/plan/types";
import { conform } from "./conform";
import type { Rows } from "./table";

/** Text is read as a file's is, since a quoted value and a null have no other type. */
const goesInto = (from: DataType, to: DataType) =>
  isSameType(from, to) || isText(from) || (isNumber(from) && widthOf(from) < widthOf(to));

const refusal = (faults: string[]) =>
  new AppError(
    "invalid_input",
    `Nothing is appended: ${faults.slice(0, 5).join("; ")}. Make the columns match, or overwrite the table.`,
  );

/** Rows as a table with these columns holds them. Columns are matched by name. */
export function arranged({ columns, rows }: Rows, into: Column[]): Rows {
  const places = into.map((column) => ({ ...column, at: columns.findIndex(({ name }) => name === column.name) }));
  const faults = [
    ...columns.flatMap(({ name }) =>
      into.some((each) => each.name === name) ? [] : `the table has no column ${name}`,
    ),
    ...places.flatMap(({ name, type, at }) => {
      const given = columns[at]?.type;
      if (!given) return `the new rows have no column ${name}`;
      return goesInto(given, type) ? [] : `${name} is ${typeName(type)} in the table, not ${typeName(given)}`;
    }),
  ];
  if (faults.length > 0) throw refusal(faults);
  const readers = places.map(({ name, type, at }) => {
    const isRead = !isSameType(columns[at]?.type ?? type, type);
    return (row: Rows["rows"][number]) => {
      const cell = isRead ? conform(row[at], type) : { value: row[at] ?? null };
      if ("fault" in cell) throw refusal([`a value of ${name} ${cell.fault}`]);
      return cell.value;
    };
  });
  return { columns: into, rows: rows.map((row) => readers.map((read) => read(row))) };
}
