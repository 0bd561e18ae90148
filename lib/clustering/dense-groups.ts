import { HDBSCAN } from "hdbscan-ts";
import { coreOf, fitOf } from "./core";
import type { Point } from "./graph";
import { LINK_SIMILARITY } from "./thresholds";

const MIN_CLUSTER_SIZE = 3;
const NOISE = -1;

/** Takes out the member that fits worst, again and again, until all fit. Answers with the rest, then those taken out. */
export function tighten(members: Point[], leastFit: number, coreSize?: number): [Point[], Point[]] {
  const core = coreOf(members, coreSize);
  const [worst] = members.map((point) => ({ point, fit: fitOf(point, core) })).sort((a, b) => a.fit - b.fit);
  if (!worst || worst.fit >= leastFit) return [members, []];
  const others = members.filter((point) => point !== worst.point);
  const [kept, dropped] = tighten(others, leastFit, coreSize);
  return [kept, [worst.point, ...dropped]];
}

/** HDBSCAN's clusters in one partition, and a group of one for each other point. */
export function denseGroups(points: Point[], shift: number): Point[][] {
  if (points.length < MIN_CLUSTER_SIZE) return points.map((point) => [point]);
  const labels = new HDBSCAN({ minClusterSize: MIN_CLUSTER_SIZE, minSamples: 2 }).fit(
    points.map(({ vector }) => Array.from(vector)),
  );
  const groups = Map.groupBy(points, (_, index) => (labels[index] === NOISE ? `noise ${index}` : labels[index]));
  // Density is relative: among unlike errors HDBSCAN still finds a densest part.
  return [...groups.values()].flatMap((group) => {
    const [kept, dropped] = tighten(group, LINK_SIMILARITY - shift, group.length);
    return [kept, ...dropped.map((point) => [point])];
  });
}
