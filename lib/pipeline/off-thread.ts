import { Piscina } from "piscina";
import type * as tasks from "@/lib/clustering/thread";
import { threadFile } from "@/lib/paths";

type Tasks = typeof tasks;

let thread: Piscina | undefined;

export function offThread<Name extends keyof Tasks>(
  name: Name,
  input: Parameters<Tasks[Name]>[0],
): Promise<ReturnType<Tasks[Name]>> {
  thread ??= new Piscina({ filename: threadFile("clustering"), minThreads: 0, maxThreads: 1, idleTimeout: 30_000 });
  return thread.run(input, { name });
}
