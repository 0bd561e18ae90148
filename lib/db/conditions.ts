import { join, type Sql, sql } from "./client";

/** SQL that is true when all of these are. `false` stands for a filter that was not asked for. */
export function allOf(conditions: (Sql | false)[]): Sql {
  const asked = conditions.filter((condition) => condition !== false);
  return asked.length === 0 ? sql`true` : sql`(${join(asked, " AND ")})`;
}
