import type { Sql } from "@/lib/db/client";
import type { Source } from "@/lib/db/read-only/statement";
import type { Column } from "@/lib/plan/types";
import type { Query } from "../query";

export interface DescribedColumn extends Column {
  description: string;
}

export interface StoredColumn extends DescribedColumn {
  sql: Sql;
}

/** A table as one scope sees it. The first column names a row. */
export interface StoredTable extends Omit<Source, "name" | "columns"> {
  kind: "built_in" | "table";
  name: string;
  description: string;
  columns: StoredColumn[];
  /** Of a table that is not fenced: true of the same rows as `where`. */
  guard?: Sql;
  /** It holds conversations, of which no copy may outlast them. */
  isPrivate?: boolean;
}

export interface View {
  kind: "view";
  name: string;
  description: string;
  columns: DescribedColumn[];
  query: Query;
}

export type CatalogTable = StoredTable | View;
