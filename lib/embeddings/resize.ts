/** Plus or minus one for each dimension, the same for good: stored vectors depend on it. */
function signOf(index: number): number {
  const mixed = Math.imul(index ^ (index >>> 7), 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) < 0 ? -1 : 1;
}

/**
 * A unit vector of the size that is stored. A shorter one is padded. A longer one is folded onto itself with random
 * signs, which keeps angles nearly as they were; cutting it off would do so only for models trained for that.
 */
export function resized(vector: number[], size: number): number[] {
  const folded = new Array<number>(size).fill(0);
  for (const [index, value] of vector.entries())
    folded[index % size] = (folded[index % size] ?? 0) + (index < size ? value : value * signOf(index));
  const length = Math.hypot(...folded) || 1;
  return folded.map((value) => value / length);
}
