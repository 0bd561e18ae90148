import { z } from "zod";
import { db } from "@/lib/db/client";
import { columnSchema, type Value } from "@/lib/plan/types";
import { refit } from "@/lib/tabular/refit";
import { storableJson } from "@/lib/text";
import { ERASED } from "./erase-from-text";
import { BATCH } from "./remove-events";

/** A name may be a key, and a long id a number. */
function without(value: Value, names: RegExp): Value {
  if (value === null) return null;
  if (Array.isArray(value)) return value.map((item) => without(item, names));
  if (typeof value !== "object") return String(value).search(names) < 0 ? value : String(value).replace(names, ERASED);
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [key.replace(names, ERASED), without(each, names)]),
  );
}

/** Replaces the names in the project's own tables. The results that are kept of queries can be had again, so all go. */
export async function eraseFromTables(projectId: number, unmistakable: string): Promise<void> {
  const names = new RegExp(unmistakable, "gi");
  const loads = await db().tableLoad.findMany({
    where: { projectId },
    include: { table: { select: { columns: true } } },
  });
  for (const { id: loadId, table } of loads) {
    // A load without a table has no types, and null suits any.
    const columns = z.array(columnSchema).parse(table?.columns ?? []);
    function cleaned(cell: Value, at: number): Value {
      const [after, type] = [without(cell, names), columns[at]?.type];
      return type ? refit(cell, after, type) : JSON.stringify(after) === JSON.stringify(cell) ? cell : null;
    }
    const [{ first, last }] = await db().$queryRaw<[{ first: bigint | null; last: bigint | null }]>`
      SELECT min(id) AS first, max(id) AS last FROM table_rows WHERE load_id = ${loadId}`;
    if (first === null || last === null) continue;
    for (let from = first; from <= last; from += BigInt(4 * BATCH)) {
      const named = await db().$queryRaw<{ id: string; cells: Value[] }[]>`
        SELECT id::text, cells FROM table_rows
        WHERE id >= ${from} AND id < ${from + BigInt(4 * BATCH)} AND load_id = ${loadId} AND cells::text ~* ${unmistakable}`;
      if (named.length === 0) continue;
      const rows = storableJson(named.map(({ id, cells }) => ({ id, cells: cells.map(cleaned) })));
      await db().$executeRaw`
        UPDATE table_rows t SET cells = r.cells FROM json_to_recordset(${rows}::json) AS r (id bigint, cells jsonb) WHERE t.id = r.id`;
    }
  }
  await db().queryRun.deleteMany({ where: { projectId } });
}
