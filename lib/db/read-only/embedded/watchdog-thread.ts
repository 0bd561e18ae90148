import { Session } from "node:inspector";
import { parentPort } from "node:worker_threads";

/** By `Date.now()`. */
export interface Watch {
  from: number;
  until: number;
}

const AGAIN_MS = 20;

let timer: NodeJS.Timeout | undefined;

/** V8 runs this on the main thread even in the middle of WebAssembly. The session is in-process, and opens no port. */
function interrupt(until: number) {
  if (Date.now() > until) return;
  const session = new Session();
  session.connectToMainThread();
  session.post("Runtime.evaluate", { expression: "globalThis.sentrylensWatched?.interrupt()" });
  session.disconnect();
  // PostgreSQL drops a cancel that comes between two messages.
  timer = setTimeout(interrupt, AGAIN_MS, until);
}

parentPort?.on("message", (watch: Watch | null) => {
  clearTimeout(timer);
  if (watch) timer = setTimeout(interrupt, Math.max(0, watch.from - Date.now()), watch.until);
});
parentPort?.postMessage("ready");
