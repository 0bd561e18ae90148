/** A new cluster's claim to the id of an old one. */
export interface Claim {
  clusterId: number;
  /** The events that it takes over from that one. */
  count: number;
  /** Whether the old one lives on in it, rather than only giving it issues. */
  livesOn?: boolean;
  named?: boolean;
}

/**
 * For each new cluster, given as its claims, the id that it keeps, if any. A cluster that lives on comes first, and of
 * those a named one. Then an id goes where most of its events do, and the oldest wins a tie.
 */
export function keepIds(clusters: Claim[][]): (number | undefined)[] {
  const overlaps = clusters.flatMap((claims, position) =>
    [...Map.groupBy(claims, ({ clusterId }) => clusterId)].map(([clusterId, shared]) => ({
      position,
      clusterId,
      rank: Math.max(...shared.map(({ livesOn, named }) => (livesOn ? 1 + Number(named ?? false) : 0))),
      events: shared.reduce((sum, { count }) => sum + count, 0),
    })),
  );
  overlaps.sort((a, b) => b.rank - a.rank || b.events - a.events || a.clusterId - b.clusterId);
  const ids: (number | undefined)[] = clusters.map(() => undefined);
  const taken = new Set<number>();
  for (const { position, clusterId } of overlaps) {
    if (ids[position] !== undefined || taken.has(clusterId)) continue;
    ids[position] = clusterId;
    taken.add(clusterId);
  }
  return ids;
}
