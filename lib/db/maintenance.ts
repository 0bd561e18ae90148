import { runtime } from "@/lib/runtime/current";
import { db, sql } from "./client";

/** A setting of autovacuum's: the table's own, or else the server's. */
const setting = (name: string) => sql`coalesce(
  (SELECT option_value FROM pg_options_to_table(c.reloptions) WHERE option_name = ${name}), current_setting(${name})
)::float8`;

const threshold = (kind: string) =>
  sql`${setting(`autovacuum_${kind}_threshold`)} + ${setting(`autovacuum_${kind}_scale_factor`)} * greatest(c.reltuples, 0)`;

/** The embedded database forgets its counts of changes when it closes, so a table of this size is not taken on trust. */
const LARGE_BYTES = 2 ** 20;

/**
 * Does once what autovacuum would, by its own rules. Each step is a statement of its own, so that others get their
 * turn in between. Answers with those statements.
 */
export async function vacuumWhatIsDue(signal?: AbortSignal): Promise<string[]> {
  await db().$executeRaw`SELECT pg_stat_force_next_flush()`;
  const due = await db().$queryRaw<{ name: string; isLittered: boolean; isChanged: boolean }[]>`
    SELECT name, is_littered AS "isLittered", is_changed AS "isChanged" FROM (
      SELECT c.oid::regclass::text AS name,
        is_unknown OR n_dead_tup > ${threshold("vacuum")} OR n_ins_since_vacuum > ${threshold("vacuum_insert")} AS is_littered,
        is_unknown OR n_mod_since_analyze > ${threshold("analyze")} AND c.relname <> 'pg_statistic' AS is_changed
      FROM pg_stat_all_tables s JOIN pg_class c ON c.oid = s.relid AND c.relkind = 'r', LATERAL (
        SELECT s.schemaname <> 'pg_catalog' AND last_vacuum IS NULL AND pg_table_size(c.oid) > ${LARGE_BYTES} AS is_unknown
      ) history
    ) tables WHERE is_littered OR is_changed`;
  const statements = [
    ...due.flatMap(({ name, isLittered }) => (isLittered ? `VACUUM ${name}` : [])),
    ...due.flatMap(({ name, isChanged }) => (isChanged ? `ANALYZE ${name}` : [])),
  ];
  for (const statement of statements) if (!signal?.aborted) await db().$executeRawUnsafe(statement);
  return statements;
}

/** PGlite has no background processes, so we gather its statistics and free its dead rows ourselves. */
export async function tidyEmbeddedDatabase(signal?: AbortSignal): Promise<void> {
  if (!runtime().settings.databaseUrl) await vacuumWhatIsDue(signal);
}
