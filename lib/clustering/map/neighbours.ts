import { similarity } from "../vectors";

export interface Neighbour {
  index: number;
  /** One less the cosine. */
  distance: number;
}

export const distanceBetween = (a: Float32Array, b: Float32Array) => Math.max(0, 1 - similarity(a, b));

/**
 * For each unit vector, itself and then its nearest, `count` in all. For two thousand, comparing every pair is
 * quicker than UMAP's own approximate search.
 */
export function nearestNeighbours(vectors: Float32Array[], count: number): Neighbour[][] {
  const points = vectors.map((vector, index) => ({
    vector,
    index,
    nearest: [{ index, distance: 0 }],
    furthest: Infinity,
  }));
  function add(to: (typeof points)[number], neighbour: Neighbour) {
    to.nearest.splice(to.nearest.findLastIndex(({ distance }) => distance <= neighbour.distance) + 1, 0, neighbour);
    to.nearest.splice(count);
    to.furthest = to.nearest[count - 1]?.distance ?? Infinity;
  }
  for (const a of points) {
    for (const b of points) {
      if (a === b) break;
      const distance = distanceBetween(a.vector, b.vector);
      if (distance < a.furthest) add(a, { index: b.index, distance });
      if (distance < b.furthest) add(b, { index: a.index, distance });
    }
  }
  return points.map(({ nearest }) => nearest);
}
