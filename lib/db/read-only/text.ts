import { raw } from "@prisma/client/runtime/client";
import { doubleQuoted } from "@/lib/text";
import { empty, join, type Sql, sql } from "../client";
import type { Source, Statement } from "./statement";

export const quoted = (name: string): Sql => raw(doubleQuoted(name));

export const listOf = (items: Sql[]): Sql => (items.length > 0 ? join(items) : empty);

function entryOf({ name, columns, from, where, isFenced }: Source): Sql {
  const cells = listOf(columns.map((column) => sql`${column.sql} AS ${quoted(column.name)}`));
  const fence = isFenced ? sql`OFFSET 0` : empty;
  return sql`${quoted(name)} AS NOT MATERIALIZED (SELECT ${cells} FROM ${from} WHERE ${where} ${fence})`;
}

export function textOf({ sources, shared, select }: Statement, isExplained: boolean): Sql {
  const entries = [...sources.map(entryOf), ...shared];
  const query = entries.length > 0 ? sql`WITH ${join(entries)} ${select}` : select;
  return isExplained ? sql`EXPLAIN (FORMAT JSON) ${query}` : query;
}
