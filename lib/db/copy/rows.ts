// A row travels as a line: a JSON array of its columns, each in PostgreSQL's own text. That suits any type.
import type pg from "pg";
import type { Table } from "./tables";

/** A batch holds at most their product. A longer line is a batch by itself. */
const LINES_AT_ONCE = 500;
const LINE_BYTES = 65_536;

/** So that a value has the same text on every server, and no limit of the server's ends a long copy. */
const SETTINGS = {
  TimeZone: "UTC",
  DateStyle: "ISO",
  IntervalStyle: "postgres",
  extra_float_digits: 3,
  bytea_output: "hex",
  lc_monetary: "C",
  statement_timeout: 0,
  idle_in_transaction_session_timeout: 0,
};

/** The transaction that everything else in this folder needs. It commits unless the work throws. */
export async function whileCopying<Result>(
  pool: pg.Pool,
  mode: "reading" | "writing",
  work: (client: pg.ClientBase) => Promise<Result>,
): Promise<Result> {
  const client = await pool.connect();
  try {
    await client.query(mode === "reading" ? "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY" : "BEGIN");
    for (const [name, value] of Object.entries(SETTINGS)) await client.query(`SET LOCAL ${name} = '${value}'`);
    const result = await work(client);
    await client.query("COMMIT");
    return result;
  } catch (error) {
    await client.query("ROLLBACK").catch(() => {});
    throw error;
  } finally {
    client.release();
  }
}

const lineOf = ({ columns }: Table) => `to_json(ARRAY[${columns.map(({ name }) => `${name}::text`).join()}])::text`;

export async function* readLines(client: pg.ClientBase, table: Table): AsyncGenerator<string[]> {
  await client.query(`
    DECLARE lines NO SCROLL CURSOR FOR SELECT part, place, CASE WHEN octet_length(line) <= ${LINE_BYTES} THEN line END AS line
    FROM (SELECT tableoid AS part, ctid AS place, ${lineOf(table)} AS line FROM ${table.name} WHERE ${table.filter} OFFSET 0) each`);
  for (;;) {
    const { rows } = await client.query<{ part: number; place: string; line: string | null }>(
      `FETCH ${LINES_AT_ONCE} FROM lines`,
    );
    if (rows.length === 0) break;
    yield rows.flatMap(({ line }) => line ?? []);
    for (const { part, place } of rows.filter(({ line }) => line === null)) {
      const long = `SELECT ${lineOf(table)} AS line FROM ${table.name} WHERE tableoid = $1 AND ctid = $2`;
      yield (await client.query<{ line: string }>(long, [part, place])).rows.map(({ line }) => line);
    }
  }
  await client.query("CLOSE lines");
}

export async function writeLines(client: pg.ClientBase, { name, columns }: Table, lines: string[]): Promise<void> {
  const written = [...columns.entries()].filter(([, { isGenerated }]) => !isGenerated);
  await client.query(
    `INSERT INTO ${name} (${written.map(([, column]) => column.name).join()}) OVERRIDING SYSTEM VALUE
    SELECT ${written.map(([index, { type }]) => `(line->>${index})::${type}`).join()} FROM jsonb_array_elements($1) line`,
    [`[${lines.join()}]`],
  );
}

export interface Summary {
  rows: number;
  checksum: string;
}

/** A sum of the lines' hashes, so that neither the order of rows nor a collation matters. */
export async function summarise(client: pg.ClientBase, table: Table): Promise<Summary> {
  // A generated column is made again by each server, in its own locale.
  const line = lineOf({ ...table, columns: table.columns.filter(({ isGenerated }) => !isGenerated) });
  const { rows } = await client.query<Summary>(`
    SELECT count(*)::float8 AS rows, left(encode(sha256(coalesce(sum(hash), 0)::text::bytea), 'hex'), 16) AS checksum FROM (
      SELECT ('x' || left(encode(sha256(convert_to(${line}, 'UTF8')), 'hex'), 16))::bit(64)::bigint AS hash
      FROM ${table.name} WHERE ${table.filter}
    ) hashes`);
  return rows[0] ?? { rows: 0, checksum: "" };
}
