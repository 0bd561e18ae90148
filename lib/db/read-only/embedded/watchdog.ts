import { once } from "node:events";
import { Script } from "node:vm";
import { Worker } from "node:worker_threads";
import { threadFile } from "@/lib/paths";
import type { Watch } from "./watchdog-thread";

declare global {
  var sentrylensWatched: { work(): unknown; interrupt(): void } | undefined;
}

/** How long work has to heed an interrupt. */
const GRACE_MS = 500;

export const TERMINATED = "ERR_SCRIPT_EXECUTION_TIMEOUT";

export type Watchdog = Awaited<ReturnType<typeof startWatchdog>>;

/** Bounds work that blocks the main thread, where no timer can fire. */
export async function startWatchdog() {
  const thread = new Worker(threadFile("watchdog"), { execArgv: [] });
  await once(thread, "message");
  thread.unref();
  const script = new Script("sentrylensWatched.work()");

  return {
    /**
     * After `ms`, calls `interrupt` in the middle of the work, and never outside it. Work that goes on regardless is
     * ended where it stands, without its `finally`, and the error has the code `TERMINATED`.
     */
    run<Result>(ms: number, work: () => Result, interrupt: () => void): Result {
      const due = performance.now() + ms;
      globalThis.sentrylensWatched = {
        work,
        interrupt() {
          // A call that comes early was meant for the work before this.
          if (performance.now() >= due) interrupt();
        },
      };
      const from = Date.now() + ms + 2;
      // The interrupts end well before the grace does: one that is under way would swallow the termination.
      thread.postMessage({ from, until: from + GRACE_MS / 2 } satisfies Watch);
      try {
        return script.runInThisContext({ timeout: Math.ceil(ms) + GRACE_MS, displayErrors: false }) as Result;
      } finally {
        globalThis.sentrylensWatched = undefined;
        thread.postMessage(null);
      }
    },
    close: async () => void (await thread.terminate()),
  };
}
