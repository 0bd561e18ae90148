import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { z } from "zod";
import { AppError, messageOf } from "@/lib/errors";

const SQLITE_BUSY = 5;

const holderSchema = z.object({
  name: z.string(),
  pid: z.number(),
  hostname: z.string(),
  /** Where a server takes commands from the command line. */
  control: z.object({ port: z.number(), secret: z.string(), publicUrl: z.string() }).optional(),
});
export type Holder = z.infer<typeof holderSchema>;

export class DataFolderInUse extends AppError {
  constructor(
    dataDir: string,
    readonly holder: Holder | undefined,
  ) {
    const who = holder ? `${holder.name} (process ${holder.pid} on ${holder.hostname})` : "another SentryLens process";
    super(
      "conflict",
      `The data folder ${dataDir} is in use by ${who}. Stop it, wait for it, or choose another --data-dir.`,
    );
  }
}

const holderFile = (dataDir: string) => join(dataDir, "holder.json");

export function writeHolder(dataDir: string, name: string, control?: Holder["control"]): void {
  const holder: Holder = { name, pid: process.pid, hostname: hostname(), control };
  writeFileSync(holderFile(dataDir), JSON.stringify(holder), { mode: 0o600 });
}

export function readHolder(dataDir: string): Holder | undefined {
  try {
    return holderSchema.parse(JSON.parse(readFileSync(holderFile(dataDir), "utf8")));
  } catch {
    return undefined;
  }
}

/**
 * Takes the data folder for this process, and returns the way to release it. SQLite is here only for its file lock,
 * the one lock of the operating system that Node offers: it ends with the process, however that ends.
 */
export function lockDataFolder(dataDir: string, name: string): () => void {
  let lock: DatabaseSync | undefined;
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    lock = new DatabaseSync(join(dataDir, "lock"));
    lock.exec("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE");
    writeHolder(dataDir, name);
  } catch (error) {
    lock?.close();
    if (error instanceof Error && "errcode" in error && error.errcode === SQLITE_BUSY) {
      throw new DataFolderInUse(dataDir, readHolder(dataDir));
    }
    const message = `Cannot write to the data folder ${dataDir} (${messageOf(error)}). Choose another with --data-dir.`;
    throw new AppError("unavailable", message, { cause: error });
  }
  return () => {
    rmSync(holderFile(dataDir), { force: true });
    lock.close();
  };
}
