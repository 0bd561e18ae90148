import { addAbortListener } from "node:events";
import PQueue from "p-queue";
import pg from "pg";
import { z } from "zod";
import { messageOf } from "@/lib/errors";
import { LIMITS, pastLimit } from "@/lib/limits";
import type { Sql } from "../client";
import type { Reader, Reading } from "./reader";
import type { TextRows } from "./statement";
import { textOf } from "./text";
import { READ_ONLY } from "./transaction";

const AS_TEXT = { getTypeParser: () => (text: string) => text };

/** Counts bytes as they arrive, since the driver holds a whole row, of up to a gigabyte, before it shows any. */
async function cappedRows(client: pg.PoolClient, { text, values }: Sql): Promise<TextRows> {
  const { stream } = client.connection;
  const rows: TextRows = [];
  let bytes = 0;
  function count(chunk: Buffer) {
    bytes += chunk.length;
    if (bytes > LIMITS.queryBytes) stream.destroy(pastLimit("queryBytes"));
    else if (rows.length > LIMITS.queryRows + 1) stream.destroy(pastLimit("queryRows"));
  }
  // The extended protocol takes one statement only, with or without values.
  const config = { text, values, rowMode: "array", types: AS_TEXT, queryMode: "extended" };
  stream.on("data", count);
  try {
    await new Promise((resolve, reject) => {
      const query = client.query(new pg.Query<TextRows[number]>(config));
      query.on("row", (row) => rows.push(row));
      query.on("end", resolve).on("error", reject);
    });
  } finally {
    stream.off("data", count);
  }
  if (bytes > LIMITS.queryBytes) throw pastLimit("queryBytes");
  return rows;
}

/** Answers with the id of the server's process. The timeout holds even if this process dies. */
async function begin(client: pg.PoolClient, deadline: number): Promise<number> {
  const timeout = Math.max(1, Math.ceil(deadline - performance.now()));
  const script = `BEGIN; ${READ_ONLY}; SET LOCAL statement_timeout = ${timeout}; SELECT pg_backend_pid() AS pid`;
  const results = [await client.query<{ pid: unknown }>(script)].flat();
  return z.number().parse(results.at(-1)?.rows[0]?.pid);
}

async function read(pool: pg.Pool, { statement, isExplained, signal, deadline }: Reading): Promise<TextRows> {
  signal.throwIfAborted();
  const client = await pool.connect();
  let listener: Disposable | undefined;
  try {
    const pid = await begin(client, deadline);
    signal.throwIfAborted();
    listener = addAbortListener(signal, () => {
      pool
        .query("SELECT pg_cancel_backend($1)", [pid])
        .catch((error: unknown) => console.error(`Could not cancel a query: ${messageOf(error)}`));
    });
    return await cappedRows(client, textOf(statement, isExplained));
  } finally {
    listener?.[Symbol.dispose]();
    // A cancel may still be on its way, and must not find the connection in another caller's hands.
    if (signal.aborted) client.release(true);
    else
      await client.query("ROLLBACK").then(
        () => client.release(),
        () => client.release(true),
      );
  }
}

/** A statement keeps its place until the server has really stopped it, so the rest of the pool is always free. */
export function serverReader(pool: pg.Pool): Reader {
  const queue = new PQueue({ concurrency: LIMITS.queriesAtOnce });
  return { read: (reading) => queue.add(() => read(pool, reading)), close: async () => queue.clear() };
}
