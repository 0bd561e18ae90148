import type pg from "pg";
import { hasCode } from "@/lib/errors";
import type { DatabaseThread } from "../../embedded/database-thread";
import { OUT_OF_MEMORY, QUERY_CANCELED } from "../failures";
import type { Reader } from "../reader";
import { textOf } from "../text";
import { readAside } from "./aside";
import { textRowsOf } from "./exchange";
import { createSlices, requestOf, TERMINATED } from "./slices";

/**
 * PGlite has one connection, and ignores `statement_timeout`. So a statement gets one short slice of it, and if that
 * is not enough, starts again on a copy in another thread.
 */
export function embeddedReader(pool: pg.Pool, thread: DatabaseThread): Reader {
  const slice = createSlices(pool, thread);
  return {
    async read(reading) {
      try {
        const { reply } = await slice(requestOf(textOf(reading.statement, reading.isExplained)), reading);
        return textRowsOf(reply);
      } catch (error) {
        if (!hasCode(error, QUERY_CANCELED, TERMINATED, OUT_OF_MEMORY)) throw error;
        return readAside(reading, slice);
      }
    },
    close: async () => {},
  };
}
