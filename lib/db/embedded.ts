import { existsSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import { vector } from "@electric-sql/pglite-pgvector";
import { createPgConfig } from "@electric-sql/pglite/node-postgres";
import pg from "pg";
import { AppError, messageOf } from "@/lib/errors";
import type { Connection } from "./connection";
import { lockDataFolder } from "./data-folder";
import { abandon } from "./read-only/embedded/backend";
import { lazyReader } from "./read-only/reader";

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
function poolOfOne(pglite: () => Promise<PGlite>): pg.Pool {
  // These two are all that the connection uses, and through them it outlives a restart.
  const current: Pick<PGlite, "waitReady" | "execProtocolStream"> = {
    waitReady: Promise.resolve(),
    execProtocolStream: async (...message) => (await pglite()).execProtocolStream(...message),
  };
  const config = createPgConfig(current as PGlite);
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
  let running = startOrCreate(folder);
  await running.catch((error: unknown) => {
    unlock();
    const message = `The database in ${folder} does not open (${messageOf(error)}). Check the disk's free space, or restore the folder from a copy.`;
    throw new AppError("unavailable", message, { cause: error });
  });

  const pglite = () => running;
  async function restart() {
    console.error("Restarting the embedded database to stop a query. Nothing that was committed is lost.");
    running = running.then((broken) => {
      abandon(broken.Module);
      return start(folder);
    });
    await running;
  }

  const pool = poolOfOne(pglite);
  return {
    pool,
    reader: lazyReader(async () =>
      (await import("./read-only/embedded/reader")).embeddedReader({ pool, pglite, restart }),
    ),
    // The lock on the folder already keeps every other process out.
    exclusively: (work) => work(),
    async close() {
      await pool.end();
      await (await running).close();
      unlock();
    },
  };
}
