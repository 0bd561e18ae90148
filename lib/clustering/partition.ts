import { DisjointSets } from "./disjoint-sets";
import { LARGEST_PARTITION } from "./thresholds";

/** An issue in the nearest-neighbour graph. */
export interface GraphNode {
  issueId: number;
  clusterId: number;
  severity: string;
  clustered: boolean;
  fingerprintId: number;
  neighbourIds: number[];
  neighbourSimilarities: number[];
}

/** Partitions, as lists of issue ids, that share clusters with each other and with nothing else. */
export type Region = number[][];

/** Follows the strongest edges first, and stops a partition growing at the size that HDBSCAN handles quickly. */
function partition(nodes: GraphNode[]): GraphNode[][] {
  const positionOf = new Map(nodes.map(({ fingerprintId }, position) => [fingerprintId, position]));
  const edges = nodes.flatMap(({ severity, neighbourIds, neighbourSimilarities }, from) =>
    neighbourIds.flatMap((id, rank) => {
      const to = positionOf.get(id);
      return to !== undefined && nodes[to]?.severity === severity
        ? [{ from, to, strength: neighbourSimilarities[rank] ?? 0 }]
        : [];
    }),
  );
  const sets = new DisjointSets(nodes.length);
  for (const { from, to } of edges.sort((a, b) => b.strength - a.strength)) sets.join(from, to, LARGEST_PARTITION);
  return sets.group(nodes);
}

/** The parts of the graph that need clustering: those with a new issue, or all of them. */
export function regionsToCluster({ nodes, everything }: { nodes: GraphNode[]; everything: boolean }): Region[] {
  const partitions = partition(nodes);
  const regions = new DisjointSets(partitions.length);
  const partitionOfCluster = new Map<number, number>();
  partitions.forEach((members, position) => {
    for (const { clusterId } of members) {
      regions.join(position, partitionOfCluster.get(clusterId) ?? position);
      partitionOfCluster.set(clusterId, position);
    }
  });
  return regions
    .group(partitions)
    .filter((region) => everything || region.flat().some(({ clustered }) => !clustered))
    .map((region) => region.map((members) => members.map(({ issueId }) => issueId)));
}
