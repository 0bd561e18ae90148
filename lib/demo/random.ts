export type Random = ReturnType<typeof seededRandom>;

/** The same numbers for the same seed (the Park-Miller generator), so that made-up data can be made again. */
export function seededRandom(seed: number) {
  let state = seed;
  const next = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const between = (least: number, most: number) => least + Math.floor(next() * (most - least + 1));
  return {
    next,
    between,
    pick: <Item>(items: readonly [Item, ...Item[]]): Item => items[between(0, items.length - 1)] ?? items[0],
    hex: (length: number) => Array.from({ length }, () => between(0, 15).toString(16)).join(""),
  };
}
