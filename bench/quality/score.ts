/** The share of items whose group holds exactly the items of their true group. */
export function groupingAccuracy(truth: unknown[], found: unknown[]): number {
  const trueGroups = Map.groupBy(truth.keys(), (index) => truth[index]);
  const exact = [...Map.groupBy(found.keys(), (index) => found[index]).values()].filter((members) => {
    const wanted = trueGroups.get(truth[members[0] ?? 0]) ?? [];
    return wanted.length === members.length && wanted.every((index, place) => index === members[place]);
  });
  return exact.flat().length / truth.length;
}
