// The same query, with some of its columns sent through a function that runs outside the database.
import type { Draw } from "./draw";

const COLUMN = /\bt\d+\."(?:service|message|title|issue_id|size)"/g;

/** It gives the column's own value, since a text's ratio with itself is 100. */
function detourOf(draw: Draw, column: string): string {
  const text = `${column}::text`;
  const ratio = `fuzzy_ratio(${text}, ${text})::bigint`;
  const same = /issue_id|size/.test(column) ? `(${column} + ${ratio} - 100)` : `left(${column}, ${ratio})`;
  const isEven = `length(${text}) % 2 = 0`;
  return draw.pick([
    same,
    same,
    `CASE WHEN ${isEven} THEN ${same} ELSE ${column} END`,
    `coalesce(CASE WHEN ${isEven} THEN ${same} END, ${same})`,
    `CASE WHEN ${ratio} = 100 OR ${isEven} THEN ${same} END`,
    `CASE WHEN ${isEven} AND ${ratio} = 100 THEN ${column} WHEN NOT ${isEven} THEN ${same} END`,
  ]);
}

/** A column is replaced everywhere or nowhere, so that what is selected still matches what is grouped by. */
export function withDetours(draw: Draw, sql: string): string {
  const columns = [...new Set(sql.match(COLUMN))].filter(() => draw.chance(60));
  const detours = new Map(columns.map((column) => [column, detourOf(draw, column)]));
  return sql.replace(COLUMN, (column) => detours.get(column) ?? column);
}
