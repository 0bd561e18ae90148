import type { Statement, TextRows } from "./statement";

export interface Reading {
  statement: Statement;
  /** Answers with its plan, as JSON in one cell, and does not run it. */
  isExplained: boolean;
  /** Also aborts at the deadline. */
  signal: AbortSignal;
  /** By `performance.now()`, for where no timer can fire. */
  deadline: number;
}

/** Fails with the database's own errors. Its caller does not wait for it once the signal has aborted. */
export interface Reader {
  read(reading: Reading): Promise<TextRows>;
  close(): Promise<void>;
}

/** Few processes ever run a query, so none loads a reader before it does. */
export function lazyReader(load: () => Promise<Reader>): Reader {
  let reader: Promise<Reader> | undefined;
  return {
    read: async (reading) => (await (reader ??= load())).read(reading),
    close: async () => (await reader)?.close(),
  };
}
