import { aborted } from "node:util";
import { hasCode } from "@/lib/errors";
import { OUT_OF_MEMORY, QUERY_CANCELED } from "../failures";
import type { Reader } from "../reader";
import { textOf } from "../text";
import { readAside } from "./aside";
import { textRowsOf } from "./exchange";
import { createSlices, type MainDatabase, requestOf } from "./slices";
import { startWatchdog, TERMINATED } from "./watchdog";

/**
 * PGlite has one connection, runs on the thread that serves requests, and ignores `statement_timeout`. So a
 * statement gets one short slice of it, and if that is not enough, starts again on a copy in another thread.
 */
export async function embeddedReader(database: MainDatabase): Promise<Reader> {
  const watchdog = await startWatchdog();
  const slice = createSlices(database, watchdog);
  return {
    async read(reading) {
      try {
        const { reply } = await slice(requestOf(textOf(reading.statement, reading.isExplained)), reading);
        return textRowsOf(reply);
      } catch (error) {
        if (!hasCode(error, QUERY_CANCELED, TERMINATED, OUT_OF_MEMORY)) throw error;
        // The deadline's timer could not fire during the slice.
        if (performance.now() >= reading.deadline) await aborted(reading.signal, reading);
        return readAside(reading, slice);
      }
    },
    close: () => watchdog.close(),
  };
}
