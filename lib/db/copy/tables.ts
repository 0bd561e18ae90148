import pg from "pg";
import { QUEUES } from "../queues";

export interface Table {
  /** Qualified, and quoted for SQL. So are the columns' names. */
  name: string;
  columns: { name: string; type: string; isGenerated: boolean }[];
  /** SQL that is true of the rows that belong to the installation. */
  filter: string;
}

const JOBS = "pgboss.job";
/** A job that was running has died, and the sweep asks for it again. The queue makes its other tables itself. */
const IS_WAITING = `state < 'active' AND name IN (${QUEUES.map((queue) => pg.escapeLiteral(queue)).join()})`;

/** All that holds an installation's data, found by listing so that a new table cannot be missed. */
export async function listTables(client: pg.ClientBase): Promise<Table[]> {
  const { rows } = await client.query<Omit<Table, "filter">>(`
    SELECT format('%I.%I', n.nspname, c.relname) AS name, coalesce((
      SELECT json_agg(json_build_object(
        'name', quote_ident(attname), 'type', format_type(atttypid, atttypmod), 'isGenerated', attgenerated <> ''
      ) ORDER BY attnum) FROM pg_attribute WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped
    ), '[]') AS columns
    FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
    WHERE c.relkind IN ('r', 'p') AND NOT c.relispartition
      AND (n.nspname = 'public' AND c.relname <> '_prisma_migrations' OR (n.nspname, c.relname) = ('pgboss', 'job'))
      AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e')
    ORDER BY n.nspname, c.relname`);
  return rows.map((table) => ({ ...table, filter: table.name === JOBS ? IS_WAITING : "true" }));
}

export interface Sequence {
  name: string;
  value: string;
  isCalled: boolean;
}

export async function readSequences(client: pg.ClientBase): Promise<Sequence[]> {
  const { rows } = await client.query<Sequence>(`
    SELECT format('%I.%I', schemaname, sequencename) AS name, coalesce(last_value, start_value)::text AS value,
      last_value IS NOT NULL AS "isCalled"
    FROM pg_sequences WHERE schemaname = 'public' ORDER BY sequencename`);
  return rows;
}

export async function writeSequences(client: pg.ClientBase, sequences: Sequence[]): Promise<void> {
  for (const { name, value, isCalled } of sequences)
    await client.query("SELECT setval($1, $2, $3)", [name, value, isCalled]);
}
