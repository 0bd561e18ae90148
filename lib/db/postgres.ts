import pg from "pg";
import { AppError, messageOf } from "@/lib/errors";

export async function openPostgres(connectionString: string) {
  const pool = new pg.Pool({ connectionString, application_name: "sentrylens", connectionTimeoutMillis: 20_000 });
  pool.on("error", (error) => console.error(`Lost a connection to PostgreSQL: ${error.message}`));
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
  return { pool, close: () => pool.end() };
}
