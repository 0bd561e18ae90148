import { addAbortListener } from "node:events";
import { z } from "zod";
import { hasCode } from "@/lib/errors";
import { LIMITS, pastLimit } from "@/lib/limits";
import { runtime } from "@/lib/runtime/current";
import { explained, QUERY_CANCELED, tooSlow } from "./failures";
import type { Reading } from "./reader";
import type { Statement, TextRows } from "./statement";

interface Bounds {
  signal?: AbortSignal;
  /** Counts the wait for a turn too. It can only shorten `LIMITS.querySeconds`. */
  seconds?: number;
}

async function within<Result>(
  { signal: cancel, seconds: wanted = Infinity }: Bounds,
  work: (bounds: Pick<Reading, "signal" | "deadline">) => Promise<Result>,
): Promise<Result> {
  cancel?.throwIfAborted();
  const seconds = Math.min(wanted, LIMITS.querySeconds);
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(tooSlow(seconds)), seconds * 1000);
  const listener = cancel && addAbortListener(cancel, () => stop.abort(cancel.reason));
  const stopped = Promise.withResolvers<never>();
  addAbortListener(stop.signal, () => stopped.reject(stop.signal.reason));
  try {
    const deadline = performance.now() + seconds * 1000;
    return await Promise.race([stopped.promise, work({ signal: stop.signal, deadline })]);
  } catch (error) {
    stop.signal.throwIfAborted();
    throw hasCode(error, QUERY_CANCELED) ? tooSlow(seconds) : explained(error);
  } finally {
    clearTimeout(timer);
    listener?.[Symbol.dispose]();
  }
}

/** One row more than `LIMITS.queryRows` may come back, so that a caller can tell that there are more. */
export async function readOnly(statement: Statement, bounds: Bounds = {}): Promise<TextRows> {
  const rows = await within(bounds, (stop) => runtime().reader.read({ statement, isExplained: false, ...stop }));
  if (rows.length > LIMITS.queryRows + 1) throw pastLimit("queryRows");
  return rows;
}

const planSchema = z.tuple([z.object({ Plan: z.object({ "Plan Rows": z.number() }) })]);

/** The planner's guess for each. Planning works out constants, so it is bounded as a run is. */
export function estimatedRows(statements: Statement[], bounds: Bounds = {}): Promise<number[]> {
  return within(bounds, async (stop) => {
    const estimates: number[] = [];
    for (const statement of statements) {
      const rows = await runtime().reader.read({ statement, isExplained: true, ...stop });
      estimates.push(planSchema.parse(JSON.parse(rows[0]?.[0] ?? ""))[0].Plan["Plan Rows"]);
    }
    return estimates;
  });
}
