import { setTimeout as sleep } from "node:timers/promises";
import { sweep } from "@/jobs/sweep";
import { db } from "@/lib/db/client";
import { MODEL_NAME } from "@/lib/embeddings/model";
import { wantedModel } from "@/lib/embeddings/vector-model";
import { messageOf } from "@/lib/errors";
import { runtime } from "@/lib/runtime/current";
import { stopping } from "./stopping";
import { warn } from "./terminal";

const RETRY_MS = 30_000;

/** Loads the built-in embedding model in the background if any project needs it, and keeps trying while it cannot be had. */
export async function keepTryingModel(): Promise<void> {
  const { embedder } = runtime();
  for (let attempt = 1; !stopping.aborted; attempt++) {
    try {
      if (wantedModel().alias && !(await db().project.count({ where: { embeddingModel: MODEL_NAME } }))) return;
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
