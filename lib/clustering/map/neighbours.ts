export interface Neighbour {
  index: number;
  /** One less the cosine. */
  distance: number;
}

export function distanceBetween(a: Float32Array, b: Float32Array): number {
  let cosine = 0;
  for (let index = 0; index < a.length; index++) cosine += (a[index] ?? 0) * (b[index] ?? 0);
  return Math.max(0, 1 - cosine);
}

/**
 * For each unit vector, itself and then its nearest, `count` in all. For a few thousand, comparing every pair is
 * quicker than UMAP's own approximate search.
 */
export function nearestNeighbours(vectors: Float32Array[], count: number): Neighbour[][] {
  const lists = vectors.map((_, index) => [{ index, distance: 0 }]);
  function offer(list: Neighbour[] = [], index: number, distance: number) {
    if (distance >= (list[count - 1]?.distance ?? Infinity)) return;
    list.splice(list.findLastIndex((other) => other.distance <= distance) + 1, 0, { index, distance });
    if (list.length > count) list.pop();
  }
  vectors.forEach((vector, index) =>
    vectors.slice(0, index).forEach((other, otherIndex) => {
      const distance = distanceBetween(vector, other);
      offer(lists[index], otherIndex, distance);
      offer(lists[otherIndex], index, distance);
    }),
  );
  return lists;
}
