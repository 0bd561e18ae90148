import { on } from "node:events";
import { readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { PGlite } from "@electric-sql/pglite";
import { vector } from "@electric-sql/pglite-pgvector";
import { z } from "zod";
import { messageOf } from "@/lib/errors";
import { task } from "@/lib/files/thread-task";
import { BrokenBackend } from "../../embedded/backend";
import { explained } from "../failures";
import type { TextRows } from "../statement";
import { READ_ONLY } from "../transaction";
import { exchange, type Request, textRowsOf } from "./exchange";

export type Step =
  | { script: string }
  | { table: string; file: Uint8Array }
  | { indexes: string; explain: Request }
  | { request: Request };

const FILE = "/tmp/rows";

// By the default method, a file in memory is copied whole each time that it grows.
const startParams = [...PGlite.defaultStartParams, "-c", "file_extend_method=write_zeros"];

const start = (loadDataDir?: Blob) => PGlite.create({ loadDataDir, startParams, extensions: { vector } });

/** A database starts several times faster from an image. One that is missing, damaged or outdated is made anew. */
async function startBlank(dataDir: string): Promise<PGlite> {
  const image = join(dataDir, "blank-database.tar.gz");
  try {
    return await start(new Blob([await readFile(image)], { type: "application/x-gzip" }));
  } catch {
    const blank = await start();
    await writeFile(`${image}.new`, await (await blank.dumpDataDir("gzip")).bytes())
      .then(() => rename(`${image}.new`, image))
      .catch((error: unknown) => console.error(`Could not write ${image}: ${messageOf(error)}`));
    return blank;
  }
}

async function follow(pglite: PGlite, port: MessagePort): Promise<TextRows> {
  for await (const [step] of on(port, "message") as AsyncIterable<[Step]>) {
    if ("script" in step) await pglite.exec(step.script);
    else if ("file" in step) {
      pglite.copyToFS(FILE, step.file);
      await pglite.exec(`COPY ${step.table} FROM '${FILE}' (FORMAT binary)`);
    } else if ("indexes" in step) {
      // They pay only where a table is searched once for each row of another.
      const plan = textRowsOf(exchange(pglite, step.explain)).join();
      if (/"(SubPlan|Nested Loop)"/.test(plan)) await pglite.exec(step.indexes);
    } else {
      await pglite.exec(READ_ONLY);
      return textRowsOf(exchange(pglite, step.request));
    }
  }
  throw new Error("The steps ended without a request");
}

/** In memory only, and blank between statements. It goes with the thread. */
let database: PGlite | undefined;

/** The port brings the data folder's path, and then the steps, of which the request is the last. */
export const read = task(async (port: MessagePort) => {
  const dataDir = z.string().parse(receiveMessageOnPort(port)?.message);
  database ??= await startBlank(dataDir);
  try {
    await database.exec("BEGIN; SET LOCAL check_function_bodies = off; SET LOCAL work_mem = '64MB'");
    return await follow(database, port);
  } catch (error) {
    if (error instanceof BrokenBackend) database = undefined;
    throw explained(error);
  } finally {
    await database?.exec("ROLLBACK");
  }
});
