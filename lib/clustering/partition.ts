import { DisjointSets } from "./disjoint-sets";
import { type Link, type Point, strongestFirst } from "./graph";
import { LARGEST_PARTITION } from "./thresholds";

/** Follows the strongest links first, and stops a partition growing at the size that HDBSCAN handles quickly. */
export function partition(points: Point[], links: Link[]): Point[][] {
  const positionOf = new Map(points.map(({ issueId }, position) => [issueId, position]));
  const sets = new DisjointSets(points.length);
  for (const { issueId, otherId } of strongestFirst(links)) {
    const [from, to] = [positionOf.get(issueId), positionOf.get(otherId)];
    if (from !== undefined && to !== undefined && points[from]?.lane === points[to]?.lane)
      sets.join(from, to, LARGEST_PARTITION);
  }
  return sets.group(points);
}
