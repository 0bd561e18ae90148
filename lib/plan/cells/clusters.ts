import { kmeans } from "ml-kmeans";
import { meanOf, similarity } from "@/lib/clustering/vectors";

export interface Points {
  vectors: number[][];
  /** How many rows each stands for. */
  weights: number[];
  clusters: number;
}

const STARTS = [1, 2, 3];

/** For each point, its cluster's number, from 1 for the one of most rows, and that cluster's most central point. */
export function clusterPoints({ vectors: given, weights, clusters }: Points): { number: number; exemplar: number }[] {
  const vectors = given.map((vector) => {
    const length = Math.hypot(...vector) || 1;
    return vector.map((value) => value / length);
  });
  const k = Math.min(clusters, new Set(vectors.map(String)).size);
  const tries = STARTS.map((seed) => {
    const labels = k > 1 ? kmeans(vectors, k, { seed, maxIterations: 30 }).clusters : vectors.map(() => 0);
    const points = vectors.map((vector, index) => ({ vector, index, weight: weights[index] ?? 1 }));
    const groups = [...Map.groupBy(points, ({ index }) => labels[index]).values()].map((members) => {
      const centre = meanOf(members.map(({ vector }) => vector));
      const fits = members.map(({ vector, index }) => ({ index, fit: similarity(vector, centre) }));
      const { index: exemplar } = fits.reduce((best, each) => (each.fit > best.fit ? each : best));
      return { fits, exemplar, rows: members.reduce((sum, { weight }) => sum + weight, 0) };
    });
    return { groups, fit: groups.flatMap(({ fits }) => fits).reduce((sum, { fit }) => sum + fit, 0) };
  });
  const { groups } = tries.reduce((best, each) => (each.fit > best.fit ? each : best));
  return groups
    .sort((a, b) => b.rows - a.rows)
    .flatMap(({ fits, exemplar }, place) => fits.map(({ index }) => ({ index, number: place + 1, exemplar })))
    .sort((a, b) => a.index - b.index);
}
