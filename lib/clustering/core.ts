import type { Point } from "./graph";
import { CORE_ISSUES, JOIN_SIMILARITY, STAY_SIMILARITY } from "./thresholds";
import { meanOf, similarity } from "./vectors";

/** The issues that stand for a cluster. */
export interface Core {
  points: Point[];
  mean: Float32Array;
}

export function coreOf(members: Point[], size = CORE_ISSUES): Core {
  const points = members.toSorted((a, b) => a.issueId - b.issueId).slice(0, size);
  return { points, mean: meanOf(points.map(({ vector }) => vector)) };
}

/** An issue's average similarity to the other issues of a core. */
export function fitOf(point: Point, { points, mean }: Core): number {
  const withAll = similarity(point.vector, mean);
  if (!points.includes(point)) return withAll;
  return points.length === 1 ? 1 : (withAll * points.length - 1) / (points.length - 1);
}

/**
 * The core of two clusters together, unless an issue of either could not stay in it.
 * @param shift What the project's adapter adds to every similarity.
 */
export function unite(a: Core, b: Core, shift: number): Core | undefined {
  if (a.points[0]?.lane !== b.points[0]?.lane) return undefined;
  const points = [...a.points, ...b.points];
  const core = coreOf(points);
  return points.every((point) => fitOf(point, core) + shift >= STAY_SIMILARITY) ? core : undefined;
}

/** The same for two that were apart, which takes more. */
export function join(a: Core, b: Core, shift: number): Core | undefined {
  return similarity(a.mean, b.mean) + shift >= JOIN_SIMILARITY ? unite(a, b, shift) : undefined;
}
