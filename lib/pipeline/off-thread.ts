import { Piscina } from "piscina";
import type * as tasks from "@/lib/clustering/thread";
import { threadFile } from "@/lib/paths";

type Tasks = typeof tasks;

/** A task needs little at a time, but left alone its garbage piles up to hundreds of megabytes. */
const HEAP = { maxYoungGenerationSizeMb: 8, maxOldGenerationSizeMb: 256 };

let thread: Piscina | undefined;

export function offThread<Name extends keyof Tasks>(
  name: Name,
  input: Parameters<Tasks[Name]>[0],
): Promise<ReturnType<Tasks[Name]>> {
  thread ??= new Piscina({
    filename: threadFile("clustering"),
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: 30_000,
    resourceLimits: HEAP,
  });
  return thread.run(input, { name });
}
