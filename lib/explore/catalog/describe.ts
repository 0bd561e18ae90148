import type { Scope } from "@/lib/auth/scope";
import { refuseName } from "@/lib/plan/mistake";
import type { Catalog } from "@/lib/plan/results";
import { spelled } from "@/lib/plan/types";
import { choicesOf } from "../check/coerce";
import { loadCatalog } from "./load";

/** All tables, or the one of a name. */
export async function describeTables(scope: Scope, name?: string): Promise<Catalog["tables"]> {
  const { tables } = await loadCatalog(scope, { withSaved: true });
  const asked =
    name === undefined ? [...tables.values()] : [tables.get(name) ?? refuseName("table", name, [...tables.keys()])];
  return asked.map((table) => ({
    name: table.name,
    kind: table.kind,
    description: table.description,
    columns: table.columns.map((column) => ({
      ...spelled(column),
      description: column.description,
      values: choicesOf(column.type)?.values.slice(),
    })),
    sql: table.kind === "view" ? table.query.sql : undefined,
  }));
}

/** "severity string (info, warn, error)". */
export const columnLine = ({ name, type, values }: Catalog["tables"][number]["columns"][number]) =>
  `${name} ${type}${values ? ` (${values.join(", ")})` : ""}`;
