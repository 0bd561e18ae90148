import { setImmediate } from "node:timers/promises";

interface Waiting<Item, Result> extends PromiseWithResolvers<Result[]> {
  items: Item[];
  since: number;
}

/**
 * Lets callers share a piece of work: for each key, the items that come during one run go into the next.
 * @param work Answers with one result for each item, in their order.
 * @param shareOf A run is full when the shares of its items add up to 1.
 * @param pause Before each run. By default it lets the requests that have already arrived join the line.
 */
export function together<Key, Item, Result>(
  work: (key: Key, items: Item[]) => Promise<Result[]>,
  shareOf: (item: Item) => number = () => 0,
  pause: () => Promise<void> = setImmediate,
) {
  const lines = new Map<Key, Waiting<Item, Result>[]>();

  async function run(key: Key, group: Waiting<Item, Result>[]): Promise<void> {
    try {
      const results = await work(
        key,
        group.flatMap(({ items }) => items),
      );
      for (const { items, resolve } of group) resolve(results.splice(0, items.length));
    } catch (error) {
      // One caller's item must not fail the others'.
      if (group.length > 1) for (const waiting of group) await run(key, [waiting]);
      else group[0]?.reject(error);
    }
  }

  async function workOff(key: Key, line: Waiting<Item, Result>[]): Promise<void> {
    while (line.length > 0) {
      await pause();
      let filled = 0;
      const last = line.findIndex(
        ({ items }) => (filled = items.reduce((sum, item) => sum + shareOf(item), filled)) >= 1,
      );
      await run(key, line.splice(0, last < 0 ? line.length : last + 1));
    }
    lines.delete(key);
  }

  return {
    join(key: Key, items: Item[]): Promise<Result[]> {
      const line = lines.get(key) ?? [];
      const waiting = { ...Promise.withResolvers<Result[]>(), items, since: Date.now() };
      line.push(waiting);
      if (!lines.has(key)) {
        lines.set(key, line);
        void workOff(key, line);
      }
      return waiting.promise;
    },
    /** How long the first in line has been waiting. */
    waitedMs: (key: Key) => Date.now() - (lines.get(key)?.[0]?.since ?? Infinity),
  };
}
