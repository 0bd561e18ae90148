import type { Column, Value } from "@/lib/plan/types";

export const TABLE_FORMATS = ["csv", "json", "parquet"] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

/** Each row has its values in the order of the columns. */
export interface Rows {
  columns: Column[];
  rows: Value[][];
}

/** An object as JSON has them: no list, and of no class. */
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && [Object.prototype, null].includes(Reflect.getPrototypeOf(value));

/** A field may be named `constructor`. */
export const fieldOf = <Field>(record: Record<string, Field>, name: string) =>
  Object.hasOwn(record, name) ? record[name] : undefined;
