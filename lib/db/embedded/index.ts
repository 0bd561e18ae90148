import { existsSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";
import { AppError, messageOf } from "@/lib/errors";
import type { Connection } from "../connection";
import { lockDataFolder } from "../data-folder";
import { lazyReader } from "../read-only/reader";
import { DatabaseThread } from "./database-thread";
import { socketTo } from "./socket";

/** PGlite behind a pool of one connection, so that everything above it is the same code as for PostgreSQL. */
function poolOfOne(thread: DatabaseThread): pg.Pool {
  const pool = new pg.Pool({ stream: () => socketTo(thread), ssl: false, max: 1, idleTimeoutMillis: 0 });
  // Whoever was using the connection gets the error too, and the thread has reported its cause.
  pool.on("error", () => {}).on("connect", (client) => client.on("error", () => {}));
  return pool;
}

export async function openEmbedded(dataDir: string, holder: string): Promise<Connection> {
  const unlock = lockDataFolder(dataDir, holder);
  const folder = join(dataDir, "database");
  if (!existsSync(folder)) console.error(`Creating the database in ${folder}`);
  const thread = new DatabaseThread(folder);
  await thread.ask("reset", null).catch((error: unknown) => {
    unlock();
    const message = `The database in ${folder} does not open (${messageOf(error)}). Check the disk's free space, or restore the folder from a copy.`;
    throw new AppError("unavailable", message, { cause: error });
  });

  const pool = poolOfOne(thread);
  return {
    pool,
    reader: lazyReader(async () => (await import("../read-only/embedded/reader")).embeddedReader(pool, thread)),
    // The lock on the folder already keeps every other process out.
    exclusively: (work) => work(),
    async close() {
      await pool.end();
      await thread.close();
      unlock();
    },
  };
}
