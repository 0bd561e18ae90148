import { Piscina } from "piscina";
import { AppError, hasCode } from "@/lib/errors";
import type { Read, Reading } from "@/lib/files/document-thread";
import { LIMITS, pastLimit } from "@/lib/limits";
import { threadFile } from "@/lib/paths";
import { inTurn } from "@/lib/turns";

export type DocumentThread = ReturnType<typeof createDocumentThread>;

const WATCH_MS = 100;

/** Part of the runtime for the same reason as the map's thread. It reads one document at a time. */
export function createDocumentThread() {
  let thread: Piscina | undefined;

  async function run(reading: Reading): Promise<Read> {
    thread ??= new Piscina({
      filename: threadFile("document"),
      minThreads: 0,
      maxThreads: 1,
      idleTimeout: 10_000,
      resourceLimits: { maxOldGenerationSizeMb: LIMITS.documentMemoryBytes / 2 ** 20 },
    });
    const stop = new AbortController();
    const [began, before] = [Date.now(), process.memoryUsage.rss()];
    // What a PDF's streams unpack to lies outside the heap, where the thread's own limit does not reach.
    const watch = setInterval(() => {
      if (Date.now() - began > LIMITS.documentSeconds * 1000) stop.abort(pastLimit("documentSeconds"));
      if (process.memoryUsage.rss() - before > LIMITS.documentMemoryBytes) stop.abort(pastLimit("documentMemoryBytes"));
    }, WATCH_MS);
    try {
      return (await thread.run(reading, { signal: stop.signal })) as Read;
    } catch (error) {
      stop.signal.throwIfAborted();
      throw hasCode(error, "ERR_WORKER_OUT_OF_MEMORY") ? pastLimit("documentMemoryBytes") : error;
    } finally {
      clearInterval(watch);
    }
  }

  return {
    async read(reading: Reading) {
      const read = await inTurn("document", () => run(reading));
      if ("code" in read) throw new AppError(read.code, read.message);
      return read;
    },
    close: async () => thread?.destroy(),
  };
}
