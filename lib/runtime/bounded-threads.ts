import { Piscina } from "piscina";
import type * as asideTasks from "@/lib/db/read-only/embedded/aside-thread";
import { AppError, hasCode } from "@/lib/errors";
import type * as cellTasks from "@/lib/files/cells-thread";
import type * as documentTasks from "@/lib/files/document-thread";
import type * as tableTasks from "@/lib/files/tables-thread";
import type { Carried, Task } from "@/lib/files/thread-task";
import { LIMITS, pastLimit, type RequestLimit } from "@/lib/limits";
import { threadFile } from "@/lib/paths";
import { inTurn } from "@/lib/turns";

const WATCH_MS = 100;

/** Runs one task at a time, and ends the thread when a task passes either limit. It starts when it is first needed. */
function boundedThread<Tasks extends Record<keyof Tasks, Task<never, unknown>>>(
  file: Parameters<typeof threadFile>[0],
  seconds: RequestLimit,
  bytes: RequestLimit,
) {
  let thread: Piscina | undefined;

  async function watched(name: string, input: unknown, cancel?: AbortSignal): Promise<unknown> {
    thread ??= new Piscina({
      filename: threadFile(file),
      minThreads: 0,
      maxThreads: 1,
      idleTimeout: 10_000,
      resourceLimits: { maxOldGenerationSizeMb: LIMITS[bytes] / 2 ** 20 },
    });
    const stop = new AbortController();
    const signal = AbortSignal.any([stop.signal, ...(cancel ? [cancel] : [])]);
    const [began, before] = [Date.now(), process.memoryUsage.rss()];
    // Buffers and WebAssembly lie outside the heap, where the thread's own limit does not reach.
    const watch = setInterval(() => {
      if (Date.now() - began > LIMITS[seconds] * 1000) stop.abort(pastLimit(seconds));
      if (process.memoryUsage.rss() - before > LIMITS[bytes]) stop.abort(pastLimit(bytes));
    }, WATCH_MS);
    try {
      return await thread.run(input, { name, signal });
    } catch (error) {
      signal.throwIfAborted();
      throw hasCode(error, "ERR_WORKER_OUT_OF_MEMORY") ? pastLimit(bytes) : error;
    } finally {
      clearInterval(watch);
    }
  }

  return {
    async run<Name extends keyof Tasks & string>(name: Name, input: Parameters<Tasks[Name]>[0], cancel?: AbortSignal) {
      type Result = Tasks[Name] extends Task<never, infer Result> ? Result : never;
      const carried = (await inTurn(`${file} thread`, () => watched(name, input, cancel))) as Carried<Result>;
      if ("code" in carried) throw new AppError(carried.code, carried.message);
      return carried.result;
    },
    close: async () => thread?.destroy(),
  };
}

/** For work whose cost a user's input decides. Part of the runtime for the same reason as the map's thread. */
export const createBoundedThreads = () => ({
  documentThread: boundedThread<typeof documentTasks>("document", "documentSeconds", "documentMemoryBytes"),
  cellsThread: boundedThread<typeof cellTasks>("cells", "querySeconds", "exploreMemoryBytes"),
  asideThread: boundedThread<typeof asideTasks>("aside", "querySeconds", "exploreMemoryBytes"),
  tablesThread: boundedThread<typeof tableTasks>("tables", "tableSeconds", "exploreMemoryBytes"),
});

export type BoundedThreads = ReturnType<typeof createBoundedThreads>;
