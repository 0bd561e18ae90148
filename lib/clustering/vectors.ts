export type Vector = number[];

/** The cosine of two unit vectors. */
export function similarity(a: Vector, b: Vector): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += (a[index] ?? 0) * (b[index] ?? 0);
  return sum;
}

/** The unit vector in the middle of the given ones. */
export function centreOf(vectors: Vector[]): Vector {
  const sum = vectors.reduce((total, vector) => total.map((value, index) => value + (vector[index] ?? 0)));
  const length = Math.hypot(...sum) || 1;
  return sum.map((value) => value / length);
}

export function nearestTo<Point extends { vector: Vector }>(target: Vector, points: Point[]): Point | undefined {
  let best: Point | undefined;
  let bestSimilarity = -Infinity;
  for (const point of points) {
    const closeness = similarity(target, point.vector);
    if (closeness > bestSimilarity) [best, bestSimilarity] = [point, closeness];
  }
  return best;
}
