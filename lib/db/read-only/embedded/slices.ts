import { setImmediate, setTimeout } from "node:timers/promises";
import type { PGlite } from "@electric-sql/pglite";
import pg from "pg";
import { isAppError } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { inTurn } from "@/lib/turns";
import type { Sql } from "../../client";
import type { Reading } from "../reader";
import { READ_ONLY } from "../transaction";
import { capMemory, requestCancel, withdrawCancel } from "./backend";
import { exchange, type Request } from "./exchange";
import type { Watchdog } from "./watchdog";

export interface MainDatabase {
  pool: pg.Pool;
  pglite(): Promise<PGlite>;
  /** As after `kill -9`. Only for who holds the pool's connection, so that no other work is under way. */
  restart(): Promise<void>;
}

const { prepareValue } = (pg as unknown as { utils: { prepareValue: (value: unknown) => string | null } }).utils;

/** With its values written as the driver writes them for a server. */
export const requestOf = ({ text, values }: Sql): Request => ({
  text,
  values: values.map((value) => prepareValue(value)),
});

/** A slice's time beyond this is made up to others, `OTHERS_SHARE` times over, for as long as they have work. */
const FREE_MS = 20;
const OTHERS_SHARE = 2;

export type Slice = ReturnType<typeof createSlices>;

/** Runs statements in the main database, one at a time and each for a short while at most. */
export function createSlices(database: MainDatabase, watchdog: Watchdog) {
  const { pool } = database;
  let uses = 0;
  pool.on("acquire", () => uses++);

  let lastEvent: unknown;
  /** Senders pause between requests, so a moment's quiet does not show that they are done. */
  async function haveEventsCome(): Promise<boolean> {
    const before = lastEvent;
    lastEvent = (await pool.query<{ last_value: unknown }>("SELECT last_value FROM events_id_seq")).rows[0]?.last_value;
    return lastEvent !== before;
  }

  async function rest(tookMs: number): Promise<void> {
    const owedMs = (tookMs - FREE_MS) * OTHERS_SHARE;
    const until = performance.now() + owedMs;
    if (owedMs > 0 && (await haveEventsCome())) return setTimeout(owedMs);
    let before;
    do {
      before = uses;
      // Twice, so that the requests which came meanwhile are read in between.
      await setImmediate();
      await setImmediate();
    } while (performance.now() < until && uses > before);
  }

  async function bounded(request: Request, deadline: number): Promise<Buffer> {
    const pglite = await database.pglite();
    const module = pglite.Module;
    const ms = Math.max(0, Math.min(LIMITS.querySliceMs, deadline - performance.now()));
    const uncap = capMemory(module, LIMITS.querySliceMemoryBytes);
    try {
      return watchdog.run(
        ms,
        () => exchange(pglite, request),
        () => requestCancel(module),
      );
    } catch (error) {
      // Its stack ran out, or it was ended in one of the loops that never look for a cancel, such as that of strpos.
      if (!isAppError(error)) await database.restart();
      throw error;
    } finally {
      withdrawCancel(module);
      uncap();
    }
  }

  let rested = Promise.resolve();

  async function slice(request: Request, { signal, deadline }: Pick<Reading, "signal" | "deadline">) {
    await rested;
    signal.throwIfAborted();
    const client = await pool.connect();
    const began = performance.now();
    try {
      signal.throwIfAborted();
      await client.query(`BEGIN; ${READ_ONLY}`);
      const reply = await bounded(request, deadline);
      return { reply, tookMs: performance.now() - began };
    } finally {
      await client.query("ROLLBACK").finally(() => client.release());
      // It fails only if the database is closed or broken, which the next slice finds out for itself.
      rested = rest(performance.now() - began).catch(() => {});
    }
  }

  return (...input: Parameters<typeof slice>) => inTurn("slices", () => slice(...input));
}
