import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { AppError, isAppError } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { inTurn } from "@/lib/turns";
import type { Sql } from "../../client";
import type { DatabaseThread } from "../../embedded/database-thread";
import type { Reading } from "../reader";
import type { Request } from "./exchange";

const { prepareValue } = (pg as unknown as { utils: { prepareValue: (value: unknown) => string | null } }).utils;

/** With its values written as the driver writes them for a server. */
export const requestOf = ({ text, values }: Sql): Request => ({
  text,
  values: values.map((value) => prepareValue(value)),
});

/** A slice's time beyond this is made up to others, `OTHERS_SHARE` times over, for as long as they have work. */
const FREE_MS = 20;
const OTHERS_SHARE = 2;

/** PostgreSQL drops a cancel that comes between two messages, and some of its loops, such as strpos, never look for one. */
const CANCELS = { everyMs: 20, most: 25 };

export const TERMINATED = "TERMINATED";

export type Slice = ReturnType<typeof createSlices>;

/** Runs statements in the main database, one at a time and each for a short while at most. */
export function createSlices(pool: pg.Pool, thread: DatabaseThread) {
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
    if (owedMs <= 0) return;
    const until = performance.now() + owedMs;
    if (await haveEventsCome()) return sleep(owedMs);
    let before;
    do {
      before = uses;
      await sleep(1);
    } while (performance.now() < until && (uses > before || pool.idleCount === 0));
  }

  async function bounded(request: Request, deadline: number): Promise<Buffer> {
    const ms = Math.max(0, Math.min(LIMITS.querySliceMs, deadline - performance.now()));
    let cancels = 0;
    function cancel() {
      if (cancels++ === CANCELS.most)
        return thread.abandon(Object.assign(new Error("a query did not stop"), { code: TERMINATED }));
      thread.interrupt();
      timer = setTimeout(cancel, CANCELS.everyMs);
    }
    let timer = setTimeout(cancel, ms + 2);
    const answer = await thread.ask("read", { request, dueAt: Date.now() + ms }).finally(() => clearTimeout(timer));
    if ("code" in answer) throw new AppError(answer.code, answer.message);
    return Buffer.from(answer.result.buffer, answer.result.byteOffset, answer.result.length);
  }

  let rested = Promise.resolve();

  async function slice(request: Request, { signal, deadline }: Pick<Reading, "signal" | "deadline">) {
    await rested;
    signal.throwIfAborted();
    // Holding the one connection, so that no other work is under way if the thread has to be ended.
    const client = await pool.connect();
    const began = performance.now();
    let isLost = false;
    try {
      signal.throwIfAborted();
      return { reply: await bounded(request, deadline), tookMs: performance.now() - began };
    } catch (error) {
      isLost = !isAppError(error);
      throw error;
    } finally {
      client.release(isLost);
      // It fails only if the database is closed or broken, which the next slice finds out for itself.
      rested = rest(performance.now() - began).catch(() => {});
    }
  }

  return (...input: Parameters<typeof slice>) => inTurn("slices", () => slice(...input));
}
