import { audited } from "@/lib/auth/audited";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, type Transaction } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import { LIMITS, pastLimit } from "@/lib/limits";
import { type Column, spelled } from "@/lib/plan/types";
import { arranged } from "@/lib/tabular/arrange";
import { withColumnNames } from "@/lib/tabular/names";
import { slicesOf } from "@/lib/tabular/slices";
import type { Rows } from "@/lib/tabular/table";
import { plural } from "@/lib/text";
import { checkWidth, holderOf, putTable, releaseLoads, type Target, targetOf } from "./place";

export interface Saved {
  name: string;
  columns: Column[];
  /** Of the whole table. */
  rowCount: number;
  added: number;
}

interface Sliced {
  columns: Column[];
  slices: Iterable<string>;
  added: number;
}

const signatureOf = (columns: Column[]) => JSON.stringify(columns.map(spelled));

/** Refuses rows that cannot be saved as things stand. */
async function roomFor(tx: Transaction, projectId: number, target: Target, { columns, added }: Sliced) {
  const holder = await holderOf(tx, projectId, target, "table");
  if (holder && target.mode === "append" && signatureOf(holder.columns) !== signatureOf(columns))
    throw new AppError("conflict", `${target.name} was given other columns meanwhile. Nothing is appended: try again.`);
  const tables = await tx.tableLoad.groupBy({
    by: "tableId",
    where: { projectId, tableId: { not: null } },
    _sum: { rowCount: true },
  });
  const staying = tables.filter(({ tableId }) => target.mode === "append" || tableId !== holder?.id);
  if (staying.reduce((sum, { _sum }) => sum + (_sum.rowCount ?? 0), added) > LIMITS.tableRowsPerProject)
    throw pastLimit("tableRowsPerProject");
  return { holder, kept: staying.find(({ tableId }) => tableId === holder?.id)?._sum.rowCount ?? 0 };
}

/**
 * Writes rows outside any lock, a slice at a time, and then gives them their table in one short commit.
 * @param prepare Is given the columns of the table that is appended to.
 */
export async function storeRows<Prepared extends Sliced>(
  scope: Scope,
  input: Target,
  prepare: (into: Column[] | undefined) => Prepared | Promise<Prepared>,
): Promise<[Saved, Prepared]> {
  const projectId = allowedProject(scope, "write");
  const target = await targetOf(scope, input);
  const { name, mode } = target;
  const before = await holderOf(db(), projectId, target, "table");
  const prepared = await prepare(mode === "append" ? before?.columns : undefined);
  const { columns, slices, added } = prepared;
  checkWidth(columns);
  await roomFor(db(), projectId, target, prepared);

  const { id } = await db().tableLoad.create({ data: { projectId, rowCount: added } });
  for (const slice of slices) {
    await db()
      .$executeRaw`INSERT INTO table_rows (load_id, cells) SELECT ${id}::int, jsonb_array_elements(${slice}::text::jsonb)`;
  }

  return audited(scope, { area: "explore" }, async (write) => {
    const { holder, kept } = await roomFor(write.tx, projectId, target, prepared);
    const tableId = await putTable(write, target, columns);
    if (mode === "overwrite") await releaseLoads(write.tx, tableId);
    await write.tx.tableLoad.update({ where: { id }, data: { tableId, updatedAt: new Date() } });
    const action = !holder ? "created" : mode === "append" ? "appended to" : "overwrote";
    await write.record(`${action} a table`, `${name}, ${plural(added, "row")}`);
    return [{ name, columns, rowCount: kept + added, added }, prepared];
  });
}

/** Appending to a table that is not there, or overwriting it, creates it. */
export async function saveRows(scope: Scope, { columns, rows, ...target }: Target & Rows): Promise<Saved> {
  const [saved] = await storeRows(scope, target, (into) => {
    const named = { columns: withColumnNames(columns), rows };
    const table = into ? arranged(named, into) : named;
    return { columns: table.columns, slices: slicesOf(table.rows), added: rows.length };
  });
  return saved;
}
