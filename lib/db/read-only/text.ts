import { raw } from "@prisma/client/runtime/client";
import { empty, join, type Sql, sql } from "../client";
import type { Source, Statement } from "./statement";

export const quoted = (name: string): Sql => raw(`"${name.replaceAll('"', '""')}"`);

export const listOf = (items: Sql[]): Sql => (items.length > 0 ? join(items) : empty);

export function rowsOf({ columns, from, where }: Source): Sql {
  const cells = columns.map((column) => sql`${column.sql} AS ${quoted(column.name)}`);
  return sql`SELECT ${listOf(cells)} FROM ${from} WHERE (${where})`;
}

export function textOf({ sources, shared, select }: Statement): Sql {
  const entries = sources.map(
    (source) =>
      sql`${quoted(source.name)} AS NOT MATERIALIZED (${rowsOf(source)} ${source.isFenced ? sql`OFFSET 0` : empty})`,
  );
  return entries.length + shared.length > 0 ? sql`WITH ${join([...entries, ...shared])} ${select}` : select;
}
