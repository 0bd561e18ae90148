import type pg from "pg";
import type { PgBoss } from "pg-boss";
import type { PrismaClient } from "@/lib/db/generated/client";
import type { Reader } from "@/lib/db/read-only/reader";
import type { Embedder } from "@/lib/embeddings/embedder";
import type { Gateway } from "@/lib/models/gateway";
import type { Settings } from "@/lib/settings";
import type { BoundedThreads } from "./bounded-threads";
import type { MapThread } from "./map-thread";

/** What a process opens once. Next.js bundles its own copy of every module, so this lives on `globalThis`. */
export interface Runtime extends BoundedThreads {
  settings: Settings;
  db: PrismaClient;
  /** Prisma's own. Only for a statement with megabytes of values, which Prisma would copy several times over. */
  pool: pg.Pool;
  boss: PgBoss;
  reader: Reader;
  embedder: Embedder;
  gateway: Gateway;
  mapThread: MapThread;
  /** Where the files that come with SentryLens lie. */
  packageRoot: string;
  sessionSecret: string;
}

declare global {
  var sentrylensRuntime: Runtime | undefined;
}

export function runtime(): Runtime {
  if (!globalThis.sentrylensRuntime) throw new Error("The database is not open. Start the server with `npm start`.");
  return globalThis.sentrylensRuntime;
}
