import { randomSecret } from "@/lib/auth/secrets";
import { keepFirstValue } from "@/lib/db/installation-values";
import { openDatabase } from "@/lib/db/open";
import { createEmbedder } from "@/lib/embeddings/embedder";
import type { Settings } from "@/lib/settings";
import { createMapThread } from "./map-thread";

/**
 * Opens the database, migrates it, and makes `runtime()` work. Returns the way to close it.
 * @param holder What to call this process when another finds the data folder taken.
 */
export async function openRuntime(settings: Settings, holder: string): Promise<() => Promise<void>> {
  const { db, boss, close } = await openDatabase(settings, holder);
  const sessionSecret = await keepFirstValue(db, "session_secret", randomSecret());
  const embedder = createEmbedder(settings);
  const mapThread = createMapThread();
  globalThis.sentrylensRuntime = { settings, db, boss, embedder, mapThread, sessionSecret };
  return async () => {
    await embedder.close();
    await mapThread.close();
    await close();
    globalThis.sentrylensRuntime = undefined;
  };
}
