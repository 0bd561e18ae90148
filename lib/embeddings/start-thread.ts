import { Piscina } from "piscina";
import { threadFile } from "@/lib/paths";

/** One thread for the tasks of `thread.ts`. */
export function startThread(minThreads: 0 | 1): Piscina {
  return new Piscina({
    filename: threadFile("embedding"),
    minThreads,
    maxThreads: 1,
    idleTimeout: 10_000,
    // Its next task is with it already, so it does not stand still while the main thread is busy.
    concurrentTasksPerWorker: 32,
    // Its garbage dies young, and a larger nursery would only stay resident.
    resourceLimits: { maxYoungGenerationSizeMb: 2 },
  });
}
