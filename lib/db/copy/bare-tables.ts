import type pg from "pg";

/**
 * In order: each is undone before what it rests on. Foreign keys come back in the order in which they were made,
 * because that is the order in which they cascade.
 */
const FITTINGS = `
  WITH ours AS (SELECT oid, oid::regclass AS name FROM pg_class WHERE relnamespace = 'public'::regnamespace AND relkind = 'r')
  SELECT remove, restore FROM (
    SELECT 1 AS kind, t.oid, format('ALTER TABLE %s DISABLE TRIGGER %I', ours.name, tgname) AS remove,
      format('ALTER TABLE %s ENABLE TRIGGER %I', ours.name, tgname) AS restore
    FROM pg_trigger t JOIN ours ON ours.oid = tgrelid WHERE NOT tgisinternal AND tgenabled = 'O'
    UNION ALL
    SELECT 2, c.oid, format('ALTER TABLE %s DROP CONSTRAINT %I', ours.name, conname),
      format('ALTER TABLE %s ADD CONSTRAINT %I %s', ours.name, conname, pg_get_constraintdef(c.oid))
    FROM pg_constraint c JOIN ours ON ours.oid = conrelid WHERE contype = 'f'
    UNION ALL
    SELECT 3, indexrelid, format('DROP INDEX %s', indexrelid::regclass), pg_get_indexdef(indexrelid)
    FROM pg_index JOIN ours ON ours.oid = indrelid
    WHERE NOT EXISTS (SELECT FROM pg_constraint WHERE conindid = indexrelid AND contype <> 'f')
  ) fittings ORDER BY kind, oid DESC`;

/**
 * Fills tables without their triggers, which would count again what the rows of rollups hold already, and without
 * their foreign keys and indexes, which are made afterwards in one pass each. Their owner may do all of this.
 */
export async function withBareTables(
  client: pg.ClientBase,
  fill: () => Promise<void>,
  onRestored: (done: number, total: number) => Promise<void>,
): Promise<void> {
  const { rows } = await client.query<{ remove: string; restore: string }>(FITTINGS);
  for (const { remove } of rows) await client.query(remove);
  await fill();
  // A parallel build of the vector index asks for more shared memory than a container has by default.
  await client.query("SET LOCAL max_parallel_maintenance_workers = 0");
  for (const [index, { restore }] of rows.toReversed().entries()) {
    await client.query(restore);
    await onRestored(index + 1, rows.length);
  }
}
