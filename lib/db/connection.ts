import type pg from "pg";
import type { Reader } from "./read-only/reader";

/** All that differs between the embedded database and a PostgreSQL server. */
export interface Connection {
  pool: pg.Pool;
  /** Runs the statements that users' queries compile to. */
  reader: Reader;
  /** Runs work that no other process of this installation may run at the same time. */
  exclusively<Result>(work: () => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}
