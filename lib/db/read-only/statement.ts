import type { Sql } from "../client";

/** The rows of one table that a scope may see. The rest of a statement knows it only by `name`. */
export interface Source {
  /** Not that of a real table, which it would hide from the sources after it. */
  name: string;
  /** Only those that the statement uses, which may be none. `type` is PostgreSQL's name for it. */
  columns: { name: string; type: string; sql: Sql }[];
  from: Sql;
  where: Sql;
  /** The integer primary key of the first table in `from`, by which it can be read in slices. */
  key: { table: Sql; column: Sql; sql: Sql };
  /**
   * Where `where` is more than one equality on the table itself. PostgreSQL might otherwise try the query's own
   * conditions on rows that are out of scope, and quote one in an error.
   */
  isFenced: boolean;
}

/** A SELECT that reads nothing but its sources and its bound values. */
export interface Statement {
  sources: Source[];
  /** Further entries of its WITH, each of which may use those before it. */
  shared: Sql[];
  select: Sql;
}

/** Cells as PostgreSQL prints them, in UTC, with ISO dates and intervals. */
export type TextRows = (string | null)[][];
