import { runtime } from "@/lib/runtime/current";
import { db } from "./client";

/** PGlite has no background processes, so we gather its statistics, free its dead rows and bound its log ourselves. */
export async function tidyEmbeddedDatabase(): Promise<void> {
  if (runtime().settings.databaseUrl) return;
  await db().$executeRaw`VACUUM ANALYZE`;
  await db().$executeRaw`CHECKPOINT`;
}
