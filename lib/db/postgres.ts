import pg from "pg";
import { AppError, messageOf } from "@/lib/errors";
import type { Connection } from "./connection";
import { START_LOCK } from "./locks";
import { lazyReader } from "./read-only/reader";

/** Whatever the server's own defaults are. */
const SESSION = [
  // A process that freezes or loses its network loses its transaction too, and with it the locks that others wait for.
  "SET idle_in_transaction_session_timeout = '30s'",
  "SET tcp_keepalives_idle = 15; SET tcp_keepalives_interval = 5; SET tcp_user_timeout = '30s'",
  // At a stricter level, a transaction would not see what was committed while it waited for its lock.
  "SET default_transaction_isolation = 'read committed'",
  // The driver reads no other.
  "SET DateStyle = ISO",
  // Compiling takes longer than our statements do.
  "SET jit = off",
].join(";");

export const APPLICATION_NAME = "sentrylens";

const adviseOnSetting = (fault: string) =>
  `Cannot use the PostgreSQL server in DATABASE_URL: ${fault}. Mend that, or unset DATABASE_URL to use the embedded database.`;

export async function openPostgres(
  connectionString: string,
  { name = APPLICATION_NAME, advise = adviseOnSetting } = {},
): Promise<Connection> {
  const pool = new pg.Pool({
    connectionString,
    application_name: name,
    connectionTimeoutMillis: 20_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 15_000,
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The pool awaits it, though its types do not say so.
    onConnect: (client) => client.query(SESSION),
  });
  pool.on("error", (error) => console.error(`Lost a connection to PostgreSQL: ${error.message}`));
  // A connection that drops while in use fails its query, and also emits an event that would end the process.
  pool.on("connect", (client) => client.on("error", () => {}));
  try {
    const { rowCount } = await pool.query(
      "SELECT FROM pg_available_extensions WHERE name = 'vector' AND string_to_array(default_version, '.')::int[] >= '{0,8}'",
    );
    if (rowCount === 0) throw new Error("it lacks pgvector 0.8 or newer");
    if ((await pool.query("SELECT WHERE getdatabaseencoding() = 'UTF8'")).rowCount === 0)
      throw new Error("the database was not created with ENCODING 'UTF8'");
  } catch (error) {
    await pool.end();
    throw new AppError("unavailable", advise(messageOf(error)), { cause: error });
  }

  async function exclusively<Result>(work: () => Promise<Result>): Promise<Result> {
    const client = await pool.connect();
    try {
      await client.query(`BEGIN; SELECT pg_advisory_xact_lock(${START_LOCK}, 0)`);
      return await work();
    } finally {
      // Closing the connection ends its transaction, and with it the lock.
      client.release(true);
    }
  }
  const reader = lazyReader(async () => (await import("./read-only/server")).serverReader(pool));
  return { pool, reader, exclusively, close: () => pool.end() };
}
