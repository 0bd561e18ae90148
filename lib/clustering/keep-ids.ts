export interface Membership {
  clusterId: number;
  /** The events. */
  count: number;
}

/**
 * For each new cluster, given as its members' present memberships, the id that it keeps, if any. An id goes to the
 * new cluster that holds most of the old one's events; where a cluster could take several, the oldest wins a tie.
 */
export function keepIds(clusters: Membership[][]): (number | undefined)[] {
  const overlaps = clusters.flatMap((members, position) =>
    [...Map.groupBy(members, ({ clusterId }) => clusterId)].map(([clusterId, shared]) => ({
      position,
      clusterId,
      events: shared.reduce((sum, { count }) => sum + count, 0),
    })),
  );
  const ids: (number | undefined)[] = clusters.map(() => undefined);
  const taken = new Set<number>();
  for (const { position, clusterId } of overlaps.sort((a, b) => b.events - a.events || a.clusterId - b.clusterId)) {
    if (ids[position] !== undefined || taken.has(clusterId)) continue;
    ids[position] = clusterId;
    taken.add(clusterId);
  }
  return ids;
}
