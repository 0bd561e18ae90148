import { getHeapSpaceStatistics, setFlagsFromString } from "node:v8";

const ENOUGH_BYTES = 32 * 2 ** 20;
let stopped = false;

/**
 * A log's first block is large and lives long, from which V8 concludes that every line's objects will. It then makes
 * them in the old space, where they keep the rest alive and cost a full collection. Call this before reading.
 */
export function keepObjectsYoung(): void {
  setFlagsFromString("--no-allocation-site-pretenuring");
}

/**
 * Left alone, V8 grows its space for short-lived objects to nearly 200 MB on a long log, for no gain in speed, and
 * lets garbage pile up in the rest. Sizes cannot be set once the process runs, but growth can. Call this now and then.
 */
export function restrainHeap(): void {
  if (stopped) return;
  stopped = getHeapSpaceStatistics().some(
    (space) => space.space_name === "new_space" && space.space_size >= ENOUGH_BYTES,
  );
  if (stopped) setFlagsFromString("--semi-space-growth-factor=1 --heap-growing-percent=30");
}

/** Both, for a process that has no one loop to call them from. */
export function keepHeapSmall(): void {
  keepObjectsYoung();
  const timer = setInterval(() => (stopped ? clearInterval(timer) : restrainHeap()), 50).unref();
}
