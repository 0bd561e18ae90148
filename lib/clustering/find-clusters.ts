import { type Core, coreOf, fitOf, join, unite } from "./core";
import { denseGroups, tighten } from "./dense-groups";
import { type Link, type Point, strongestFirst } from "./graph";
import { partition } from "./partition";
import { STAY_SIMILARITY } from "./thresholds";

/** A part of a project's graph. */
export interface Region {
  /** The issues to decide on, and the cores of the clusters that they are in or have links to. */
  points: Point[];
  links: Link[];
  /** What the project's adapter adds to every similarity. */
  shift: number;
}

export interface FoundCluster {
  /** The clusters that live on in it, each with all its issues but those that another one lists. */
  clusterIds: number[];
  issueIds: number[];
  /** Whether its issues deserve another look, since they may no longer fit, or may now belong with others. */
  changed: boolean;
}

interface Group {
  clusterIds: number[];
  named: boolean;
  points: Point[];
  core: Core;
}

const newGroup = (points: Point[]): Group => ({
  clusterIds: [],
  named: false,
  points,
  core: coreOf(points),
});

/** What remains of a cluster, if any of it is settled, and the issues that have no place in it. */
function review(members: Point[], shift: number): { group?: Group; loose: Point[] } {
  const settled = members.filter((point) => point.settled);
  const [first] = settled;
  if (!first) return { loose: members };
  const [points, loose] = tighten(settled, STAY_SIMILARITY - shift);
  const group = { ...newGroup(points), clusterIds: [first.clusterId], named: first.named };
  for (const point of members.filter((point) => !point.settled)) {
    const core = unite(group.core, coreOf([point]), shift);
    if (core) group.core = core;
    (core ? group.points : loose).push(point);
  }
  return { group, loose };
}

/** Joins groups along the strongest links first, until no more can. Two that people have named stay two. */
function joinLinked(groups: Group[], links: Link[], shift: number): Group[] {
  const ofIssue = new Map(groups.flatMap((group) => group.points.map(({ issueId }) => [issueId, group])));
  const ofCluster = new Map(groups.flatMap((group) => group.clusterIds.map((id) => [id, group])));
  const remaining = new Set(groups);
  for (let before = Infinity; remaining.size < before;) {
    before = remaining.size;
    for (const { issueId, otherId, otherClusterId, otherSettled } of links) {
      const a = ofIssue.get(issueId);
      const b = ofIssue.get(otherId) ?? (otherSettled ? ofCluster.get(otherClusterId) : undefined);
      if (!a || !b || a === b || (a.named && b.named)) continue;
      const core = join(a.core, b.core, shift);
      if (!core) continue;
      const [large, small] = a.points.length >= b.points.length ? [a, b] : [b, a];
      large.points.push(...small.points);
      large.clusterIds.push(...small.clusterIds);
      Object.assign(large, { core, named: a.named || b.named });
      for (const point of small.points) ofIssue.set(point.issueId, large);
      for (const id of small.clusterIds) ofCluster.set(id, large);
      remaining.delete(small);
    }
  }
  return [...remaining];
}

function hasChanged({ clusterIds, points, core }: Group, before: Map<number, Point[]>, shift: number): boolean {
  const [clusterId, ...absorbed] = clusterIds;
  if (clusterId === undefined || absorbed.length > 0) return true;
  const old = coreOf(before.get(clusterId) ?? []).points;
  return (
    old.length !== core.points.length ||
    old.some((point, position) => !point.settled || point !== core.points[position]) ||
    points.some((point) => fitOf(point, core) + shift < STAY_SIMILARITY)
  );
}

/**
 * Settled issues stay together while they fit, HDBSCAN groups the others, and linked groups join. Every point ends in
 * exactly one cluster, if need be its own.
 */
export function findClusters({ points, links, shift }: Region): FoundCluster[] {
  const clusters = Map.groupBy(points, ({ clusterId }) => clusterId);
  const reviewed = [...clusters.values()].map((members) => review(members, shift));
  const loose = reviewed.flatMap((cluster) => cluster.loose);
  const groups = [
    ...reviewed.flatMap(({ group }) => group ?? []),
    ...partition(loose, links).flatMap((part) => denseGroups(part, shift).map(newGroup)),
  ];
  return joinLinked(groups, strongestFirst(links), shift).map((group) => ({
    clusterIds: group.clusterIds,
    issueIds: group.points.map(({ issueId }) => issueId),
    changed: hasChanged(group, clusters, shift),
  }));
}
