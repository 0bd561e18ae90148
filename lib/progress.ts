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

/**
 * Call between the batches of long work. The embedded database answers without ever returning to the event loop, so
 * a loop of queries would otherwise keep every request waiting.
 */
export async function checkpoint({ onProgress, signal }: WorkOptions, progress: Progress): Promise<void> {
  onProgress?.(progress);
  await setImmediate();
  signal?.throwIfAborted();
}
