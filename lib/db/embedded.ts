import { existsSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import { vector } from "@electric-sql/pglite-pgvector";
import { createPgConfig } from "@electric-sql/pglite/node-postgres";
import pg from "pg";
import { AppError, messageOf } from "@/lib/errors";
import type { Connection } from "./connection";
import { lockDataFolder } from "./data-folder";

const start = (dataDir: string) => PGlite.create({ dataDir, extensions: { vector } });

/** Creates the database under another name first, so that a start that is interrupted leaves no half-made one. */
async function startOrCreate(folder: string): Promise<PGlite> {
  if (!existsSync(folder)) {
    console.error(`Creating the database in ${folder}`);
    const unfinished = `${folder}.new`;
    rmSync(unfinished, { recursive: true, force: true });
    await (await start(unfinished)).close();
    renameSync(unfinished, folder);
  }
  return start(folder);
}

/**
 * PGlite behind a pool of one connection, so that everything above it is the same code as for PostgreSQL.
 * pglite-prisma-adapter is no alternative: it reports a failed COMMIT as a success.
 */
function poolOfOne(pglite: PGlite): pg.Pool {
  const config = createPgConfig(pglite);
  // Prisma passes its result parsers as `types`, which PGlite would take for the parameters' types.
  const parse = config.connection.parse.bind(config.connection);
  config.connection.parse = (statement: object) => parse({ ...statement, types: undefined });

  const pool = new pg.Pool({ ...config, max: 1, idleTimeoutMillis: 0 });
  // The pool's own `query` discards its connection after any SQL error, and PGlite has no other to offer.
  async function query(statement: string | pg.QueryConfig, values?: unknown[]) {
    const client = await pool.connect();
    return client.query(statement, values).finally(() => client.release());
  }
  return Object.assign(pool, { query });
}

export async function openEmbedded(dataDir: string, holder: string): Promise<Connection> {
  const unlock = lockDataFolder(dataDir, holder);
  const folder = join(dataDir, "database");
  const pglite = await startOrCreate(folder).catch((error: unknown) => {
    unlock();
    const message = `The database in ${folder} does not open (${messageOf(error)}). Check the disk's free space, or restore the folder from a copy.`;
    throw new AppError("unavailable", message, { cause: error });
  });

  const pool = poolOfOne(pglite);
  return {
    pool,
    // The lock on the folder already keeps every other process out.
    exclusively: (work) => work(),
    async close() {
      await pool.end();
      await pglite.close();
      unlock();
    },
  };
}
