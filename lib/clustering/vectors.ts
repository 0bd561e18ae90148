export type Vector = number[];

/** The cosine of two unit vectors. */
export function similarity(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += (a[index] ?? 0) * (b[index] ?? 0);
  return sum;
}

/** Its product with a unit vector is that vector's average similarity to the given ones. */
export function meanOf(vectors: ArrayLike<number>[], weights = vectors.map(() => 1)): Float32Array {
  const total = weights.reduce((sum, weight) => sum + weight, 0) || 1;
  const mean = new Float32Array(vectors[0]?.length ?? 0);
  vectors.forEach((vector, position) => {
    const share = (weights[position] ?? 0) / total;
    for (let index = 0; index < mean.length; index++) mean[index] = (mean[index] ?? 0) + share * (vector[index] ?? 0);
  });
  return mean;
}

/** The unit vector in the middle of the given ones. */
export function centreOf(vectors: ArrayLike<number>[], weights?: number[]): Vector {
  const mean = meanOf(vectors, weights);
  const length = Math.sqrt(similarity(mean, mean)) || 1;
  return Array.from(mean, (value) => value / length);
}
