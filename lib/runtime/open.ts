import { randomSecret } from "@/lib/auth/secrets";
import { keepFirstValue } from "@/lib/db/installation-values";
import { openDatabase } from "@/lib/db/open";
import { createEmbedder } from "@/lib/embeddings/embedder";
import { createGateway } from "@/lib/models/gateway";
import { endLostRequests } from "@/lib/models/ledger";
import { readModels } from "@/lib/models/resolve";
import { packageRoot } from "@/lib/paths";
import type { Settings } from "@/lib/settings";
import { createBoundedThreads } from "./bounded-threads";
import { createMapThread } from "./map-thread";

/**
 * Opens the database, migrates it, and makes `runtime()` work. Returns the way to close it.
 * @param holder What to call this process when another finds the data folder taken.
 */
export async function openRuntime(settings: Settings, holder: string): Promise<() => Promise<void>> {
  const gateway = createGateway(readModels(settings));
  const { close, ...database } = await openDatabase(settings, holder);
  const sessionSecret = await keepFirstValue(database.db, "session_secret", randomSecret());
  const embedder = createEmbedder(settings);
  const mapThread = createMapThread();
  const threads = { embedder, mapThread, ...createBoundedThreads() };
  globalThis.sentrylensRuntime = { settings, ...database, gateway, ...threads, packageRoot, sessionSecret };
  // We hold the data folder's lock, so a request that is marked as running died with the last process.
  if (!settings.databaseUrl) await endLostRequests({ all: true });
  return async () => {
    for (const thread of Object.values(threads)) await thread.close();
    await close();
    globalThis.sentrylensRuntime = undefined;
  };
}
