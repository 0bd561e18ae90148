import { EventEmitter, once } from "node:events";
import PQueue from "p-queue";

export type Lines = ReturnType<typeof createLines>;

/** Where one process's calls wait, first come first served, by project and purpose. Only the first of a line asks the database for room. */
export function createLines() {
  const lines = new Map<string, PQueue>();
  const ended = new EventEmitter().setMaxListeners(0);
  return {
    /** A call that is stopped leaves at once, unless it is first: then `work` must see to that. */
    async inLine<Result>(key: string, signal: AbortSignal, work: () => Promise<Result>): Promise<Result> {
      signal.throwIfAborted();
      const line = lines.get(key) ?? new PQueue({ concurrency: 1 });
      lines.set(key, line);
      const waiting = new AbortController();
      const leave = () => waiting.abort(signal.reason);
      signal.addEventListener("abort", leave);
      const first = () => {
        signal.removeEventListener("abort", leave);
        return work();
      };
      return line.add(first, { signal: waiting.signal });
    },
    /** Until a request of this process ends, or for long enough that one of another process may have. */
    async rest(milliseconds: number, signal: AbortSignal): Promise<void> {
      const rested = new AbortController();
      const timer = setTimeout(() => rested.abort(), milliseconds);
      await once(ended, "ended", { signal: AbortSignal.any([signal, rested.signal]) }).catch(() => {});
      clearTimeout(timer);
      signal.throwIfAborted();
    },
    announceEnd: () => void ended.emit("ended"),
  };
}
