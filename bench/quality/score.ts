/** The share of items whose group holds exactly the items of their true group. */
export function groupingAccuracy(truth: unknown[], found: unknown[]): number {
  const trueGroups = Map.groupBy(truth.keys(), (index) => truth[index]);
  const exact = [...Map.groupBy(found.keys(), (index) => found[index]).values()].filter((members) => {
    const wanted = trueGroups.get(truth[members[0] ?? 0]) ?? [];
    return wanted.length === members.length && wanted.every((index, place) => index === members[place]);
  });
  return exact.flat().length / truth.length;
}

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const shareOf = (verdicts: boolean[]) => mean(verdicts.map(Number));

/** The mean, over items, of the share of an item's group in `a` that is also in its group in `b`. */
function agreement(a: unknown[], b: unknown[]): number {
  const groups = Map.groupBy(a.keys(), (index) => a[index]);
  return mean(a.map((group, index) => shareOf((groups.get(group) ?? []).map((other) => b[other] === b[index]))));
}

export function bCubed(truth: unknown[], found: unknown[]): { precision: number; f1: number } {
  const [precision, recall] = [agreement(found, truth), agreement(truth, found)];
  return { precision, f1: (2 * precision * recall) / (precision + recall) };
}

/** The share of items that have the commonest label of their group. */
export function purity(truth: unknown[], found: unknown[]): number {
  const commonest = [...Map.groupBy(truth, (_, index) => found[index]).values()].map((labels) =>
    Math.max(...[...Map.groupBy(labels, (label) => label).values()].map(({ length }) => length)),
  );
  return commonest.reduce((sum, count) => sum + count, 0) / truth.length;
}

/** The share of earlier groups whose name still holds more than half of their items. `later` may have more items. */
export function keptShare(earlier: unknown[], later: unknown[]): number {
  const groups = [...Map.groupBy(earlier.keys(), (index) => earlier[index])];
  return shareOf(groups.map(([name, items]) => shareOf(items.map((index) => later[index] === name)) > 0.5));
}
