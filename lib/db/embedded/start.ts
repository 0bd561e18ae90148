import { existsSync, renameSync, rmSync } from "node:fs";
import { PGlite } from "@electric-sql/pglite";
import { vector } from "@electric-sql/pglite-pgvector";

const SETTINGS = {
  // All of it is resident from the start, and what does not fit is still in the system's cache.
  shared_buffers: "64MB",
  // No replica reads the log, and nothing is gained by filling a new file of it with zeros first.
  wal_level: "minimal",
  max_wal_senders: 0,
  wal_init_zero: "off",
};

const startParams = [
  ...PGlite.defaultStartParams,
  ...Object.entries(SETTINGS).flatMap(([name, value]) => ["-c", `${name}=${value}`]),
];

const start = (dataDir: string) => PGlite.create({ dataDir, startParams, extensions: { vector } });

/** Creates the database under another name first, so that a start that is interrupted leaves no half-made one. */
export async function startOrCreate(folder: string): Promise<PGlite> {
  if (!existsSync(folder)) {
    const unfinished = `${folder}.new`;
    rmSync(unfinished, { recursive: true, force: true });
    await (await start(unfinished)).close();
    renameSync(unfinished, folder);
  }
  return start(folder);
}
