interface Row {
  id: number;
}

/**
 * The rows that are shown, with their news but in their old order. One that has left the list stays, so that those below
 * it do not move. One that has come is added only if it belongs below them all.
 */
export function holdOrder<Each extends Row>(shown: Each[], fresh: Each[]): Each[] {
  const [before, now] = [new Set(shown.map(({ id }) => id)), new Map(fresh.map((row) => [row.id, row]))];
  const lastKnown = fresh.findLastIndex(({ id }) => before.has(id));
  return [...shown.map((row) => now.get(row.id) ?? row), ...fresh.slice(lastKnown + 1)];
}
