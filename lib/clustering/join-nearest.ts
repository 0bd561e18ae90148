import { JOIN_SIMILARITY } from "./thresholds";

/** An issue that is alone in its cluster, with the nearest issue of its severity. */
export interface Newcomer {
  issueId: number;
  clusterId: number;
  nearestClusterId: number;
  similarity: number;
}

/** Each newcomer that is close enough moves to its neighbour's cluster. The rest stay alone, as noise. */
export function joinNearest(newcomers: Newcomer[]): { issueId: number; from: number; to: number }[] {
  // The neighbour may be a newcomer too: one that has moved is followed, and one that was joined stays.
  const movedTo = new Map<number, number>();
  const joined = new Set<number>();
  return newcomers.flatMap(({ issueId, clusterId, nearestClusterId, similarity }) => {
    if (similarity < JOIN_SIMILARITY || joined.has(clusterId)) return [];
    const to = movedTo.get(nearestClusterId) ?? nearestClusterId;
    movedTo.set(clusterId, to);
    joined.add(to);
    return [{ issueId, from: clusterId, to }];
  });
}
