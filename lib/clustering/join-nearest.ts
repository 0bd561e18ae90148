import { coreOf, join } from "./core";
import type { Region } from "./find-clusters";
import { strongestFirst } from "./graph";

/**
 * Each newcomer, an issue alone in its cluster, moves to the nearest cluster that will have it. The rest stay alone.
 * @param newcomerIds In the order in which they choose.
 */
export function joinNearest(newcomerIds: number[], { points, links, shift }: Region) {
  const members = Map.groupBy(points, ({ clusterId }) => clusterId);
  const cores = new Map([...members].map(([clusterId, core]) => [clusterId, coreOf(core)]));
  const clusterOf = new Map(points.map(({ issueId, clusterId }) => [issueId, clusterId]));
  const linksOf = Map.groupBy(strongestFirst(links), ({ issueId }) => issueId);

  return newcomerIds.flatMap((issueId) => {
    const from = clusterOf.get(issueId);
    const own = from === undefined ? undefined : cores.get(from);
    // One that another newcomer has joined stays.
    if (from === undefined || own?.points.length !== 1) return [];
    for (const { otherId, otherClusterId } of linksOf.get(issueId) ?? []) {
      const to = clusterOf.get(otherId) ?? otherClusterId;
      const other = cores.get(to);
      const core = other && join(own, other, shift);
      if (!core) continue;
      cores.set(to, core).delete(from);
      clusterOf.set(issueId, to);
      return [{ issueId, from, to }];
    }
    return [];
  });
}
