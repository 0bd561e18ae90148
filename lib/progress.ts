import { setImmediate } from "node:timers/promises";

export interface Progress {
  step: string;
  done: number;
  total?: number;
}

/** What long work takes from whoever started it. */
export interface WorkOptions {
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
}

/** Call between the batches of long work, so that it reports, lets requests in, and can be stopped. */
export async function checkpoint({ onProgress, signal }: WorkOptions, progress: Progress): Promise<void> {
  onProgress?.(progress);
  await setImmediate();
  signal?.throwIfAborted();
}
