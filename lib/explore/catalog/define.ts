import { type Sql, sql } from "@/lib/db/client";
import { type DataType, parseType } from "@/lib/plan/types";
import type { StoredColumn, StoredTable } from "./table";

export type Embedding = DataType & { kind: "embedding" };

export const oneOf = (enumName: string, ...values: string[]): DataType => ({
  kind: "string",
  choices: { enumName, values },
});

export const column = (name: string, type: DataType | string, sql: Sql, description: string): StoredColumn => ({
  name,
  type: typeof type === "string" ? parseType(type) : type,
  sql,
  description,
});

/** @param rows The table that it is, under the alias t, and what is joined to that. */
export function table(
  name: string,
  description: string,
  rows: { table: Sql; joined?: Sql; where: Sql },
  columns: StoredColumn[],
): StoredTable {
  return {
    kind: "built_in",
    name,
    description,
    columns,
    from: sql`${rows.table} t ${rows.joined ?? sql``}`,
    where: rows.where,
    key: { table: rows.table, column: sql`id`, sql: sql`t.id` },
    isFenced: rows.joined !== undefined,
  };
}

export const emailOf = (id: Sql) => sql`(SELECT email FROM users WHERE id = ${id})`;

export const isAlive = (alias: Sql, now: Date) =>
  sql`(${alias}.expires_at IS NULL OR ${alias}.expires_at > ${now.toISOString()}::timestamp)`;
