import { createHash, randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type pg from "pg";
import { AppError, messageOf } from "@/lib/errors";
import { packageRoot } from "@/lib/paths";

/** Prisma's own lock key and table, so that this and `prisma migrate deploy` can take turns on one database. */
const PRISMA_LOCK = 72707369;
const HISTORY_TABLE = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY,
  checksum varchar(64) NOT NULL,
  finished_at timestamptz,
  migration_name varchar(255) NOT NULL,
  logs text,
  rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(),
  applied_steps_count integer NOT NULL DEFAULT 0
)`;

function readMigrations(folder: string) {
  const names = readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? [entry.name] : [],
  );
  return names.sort().map((name) => {
    const script = readFileSync(join(folder, name, "migration.sql"), "utf8").replaceAll("\r\n", "\n");
    return { name, script, checksum: createHash("sha256").update(script).digest("hex") };
  });
}

/** Applies the migrations that are missing: all of them, or none. */
export async function migrate(pool: pg.Pool, folder = join(packageRoot, "prisma", "migrations")): Promise<void> {
  const migrations = readMigrations(folder);
  const client = await pool.connect();
  try {
    await client.query(`BEGIN; SELECT pg_advisory_xact_lock(${PRISMA_LOCK}); ${HISTORY_TABLE}`);
    const { rows: applied } = await client.query<{ name: string; checksum: string }>(
      "SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL",
    );
    const foreign = applied.find((done) => !migrations.some(({ checksum }) => checksum === done.checksum));
    if (foreign)
      throw new Error(`another version of SentryLens applied ${foreign.name}. Run that version or a newer one`);

    for (const { name, script, checksum } of migrations) {
      if (applied.some((done) => done.name === name)) continue;
      await client.query(script);
      await client.query(
        "INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count) VALUES ($1, $2, $3, now(), 1)",
        [randomUUID(), checksum, name],
      );
    }
    await client.query("COMMIT");
  } catch (error) {
    await client.query("ROLLBACK").catch(() => {});
    throw new AppError("unavailable", `The database was left as it was: ${messageOf(error)}.`, { cause: error });
  } finally {
    client.release();
  }
}
