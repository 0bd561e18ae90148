import { HDBSCAN } from "hdbscan-ts";
import { JOIN_SIMILARITY } from "./thresholds";
import { centreOf, nearestTo, similarity, type Vector } from "./vectors";

const MIN_CLUSTER_SIZE = 3;
const NOISE = -1;

export interface Point {
  issueId: number;
  severity: string;
  /** Its events. */
  count: number;
  vector: Vector;
}

export interface FoundCluster {
  issueIds: number[];
  /** The issue nearest the centre. */
  exemplarId: number;
}

const centre = (points: Point[]) => centreOf(points.map(({ vector }) => vector));

/** HDBSCAN's clusters, and a group of one for each point that it calls noise. */
function denseGroups(points: Point[]): Point[][] {
  if (points.length < MIN_CLUSTER_SIZE) return points.map((point) => [point]);
  const labels = new HDBSCAN({ minClusterSize: MIN_CLUSTER_SIZE, minSamples: 2 }).fit(
    points.map(({ vector }) => vector),
  );
  return [...Map.groupBy(points, (_, index) => (labels[index] === NOISE ? `noise ${index}` : labels[index])).values()];
}

/** Density is relative: among unlike errors HDBSCAN still finds a densest part. This drops members until it is tight. */
function tighten(group: Point[]): Point[][] {
  const middle = centre(group);
  const farthest = nearestTo(
    middle.map((value) => -value),
    group,
  );
  if (!farthest || similarity(farthest.vector, middle) >= JOIN_SIMILARITY) return [group];
  return [[farthest], ...tighten(group.filter((point) => point !== farthest))];
}

/** It also divides near copies by their last small differences, and calls any pair noise. This joins them again. */
function joinClose(groups: Point[][]): Point[][] {
  const kept: { points: Point[]; vector: Vector }[] = [];
  for (const points of groups.toSorted((a, b) => b.length - a.length)) {
    const vector = centre(points);
    const nearest = nearestTo(vector, kept);
    if (nearest && similarity(nearest.vector, vector) >= JOIN_SIMILARITY) nearest.points.push(...points);
    else kept.push({ points, vector });
  }
  return kept.map(({ points }) => points);
}

/** Clusters partitions that belong together. Every point ends in exactly one cluster, if need be its own. */
export function findClusters(partitions: Point[][]): FoundCluster[] {
  const bySeverity = Map.groupBy(partitions.flatMap(denseGroups).flatMap(tighten), ([point]) => point?.severity);
  return [...bySeverity.values()].flatMap(joinClose).flatMap((points) => {
    // By events, or a rare issue could speak for the cluster: any two lie equally near their plain centre.
    const middle = centreOf(points.map(({ vector, count }) => vector.map((value) => value * count)));
    const exemplar = nearestTo(middle, points);
    return exemplar ? [{ issueIds: points.map(({ issueId }) => issueId), exemplarId: exemplar.issueId }] : [];
  });
}
