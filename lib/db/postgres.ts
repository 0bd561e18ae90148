import pg from "pg";
import { AppError, messageOf } from "@/lib/errors";
import type { Connection } from "./connection";
import { START_LOCK } from "./locks";
import { lazyReader } from "./read-only/reader";

export async function openPostgres(connectionString: string): Promise<Connection> {
  const pool = new pg.Pool({ connectionString, application_name: "sentrylens", connectionTimeoutMillis: 20_000 });
  pool.on("error", (error) => console.error(`Lost a connection to PostgreSQL: ${error.message}`));
  // A connection that drops while in use fails its query, and also emits an event that would end the process.
  pool.on("connect", (client) => client.on("error", () => {}));
  try {
    const { rowCount } = await pool.query(
      "SELECT FROM pg_available_extensions WHERE name = 'vector' AND string_to_array(default_version, '.')::int[] >= '{0,8}'",
    );
    if (rowCount === 0) throw new Error("it lacks pgvector 0.8 or newer");
  } catch (error) {
    await pool.end();
    const message = `Cannot use the PostgreSQL server in DATABASE_URL: ${messageOf(error)}. Mend that, or unset DATABASE_URL to use the embedded database.`;
    throw new AppError("unavailable", message, { cause: error });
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
