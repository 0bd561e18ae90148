import type pg from "pg";

/** All that differs between the embedded database and a PostgreSQL server. */
export interface Connection {
  pool: pg.Pool;
  /** Runs work that no other process of this installation may run at the same time. */
  exclusively<Result>(work: () => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}
