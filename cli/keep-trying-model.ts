import { setTimeout as sleep } from "node:timers/promises";
import { sweep } from "@/jobs/sweep";
import { messageOf } from "@/lib/errors";
import { runtime } from "@/lib/runtime/current";
import { stopping } from "./stopping";
import { warn } from "./terminal";

const RETRY_MS = 30_000;

/** Loads the embedding model in the background, and keeps trying while it cannot be had. */
export async function keepTryingModel(): Promise<void> {
  const { embedder } = runtime();
  for (let attempt = 1; !stopping.aborted; attempt++) {
    try {
      await embedder.load();
      if (attempt > 1) warn("The embedding model is loaded.");
      return await sweep();
    } catch (error) {
      if (attempt === 1 && !stopping.aborted)
        warn(`${messageOf(error)} Until then there are no clusters by meaning, and search is by keyword.`);
      await sleep(RETRY_MS, null, { ref: false });
    }
  }
}
