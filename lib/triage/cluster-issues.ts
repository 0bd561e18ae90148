import { labelOf, markOf, rarityAmong, sharedTitle } from "@/lib/clustering/describe";
import { exemplarOf } from "@/lib/clustering/exemplar";
import { findClusters } from "@/lib/clustering/find-clusters";
import type { Link, Point } from "@/lib/clustering/graph";
import { laneOf } from "@/lib/clustering/lanes";
import { LINK_SIMILARITY, NEIGHBOURS } from "@/lib/clustering/thresholds";
import { similarity, type Vector } from "@/lib/clustering/vectors";
import { clustersOf, type Report, type ReportedIssue } from "./report";

function linksOf({ issueId, lane, vector }: Point, points: Point[]): Link[] {
  return points
    .filter((other) => other.issueId !== issueId && other.lane === lane)
    .map((other) => ({
      issueId,
      otherId: other.issueId,
      otherClusterId: other.clusterId,
      otherSettled: false,
      similarity: similarity(vector, other.vector),
    }))
    .filter((link) => link.similarity >= LINK_SIMILARITY)
    .sort((a, b) => b.similarity - a.similarity)
    .slice(0, NEIGHBOURS);
}

/**
 * Clusters issues as the server does, with an exact search in place of its index. A cluster has its exemplar's id.
 * @param vectors Those of the first issues. The rest stay by themselves.
 */
export function clusterIssues(issues: ReportedIssue[], vectors: Vector[]): Pick<Report, "issues" | "clusters"> {
  const points = issues.slice(0, vectors.length).map((issue, index) => ({
    ...issue,
    issueId: issue.id,
    clusterId: issue.id,
    lane: laneOf(issue),
    settled: false,
    named: false,
    places: issue.location ? [issue.location] : [],
    vector: Float32Array.from(vectors[index] ?? []),
  }));
  const pointOf = new Map(points.map((point) => [point.id, point]));
  const links = points.flatMap((point) => linksOf(point, points));
  const found = findClusters({ points, links, shift: 0 }).flatMap(({ issueIds }) => {
    const members = issueIds.flatMap((id) => pointOf.get(id) ?? []);
    const exemplar = exemplarOf(members);
    return exemplar ? [{ members, exemplar, title: sharedTitle(exemplar.title, members) }] : [];
  });

  const rarity = rarityAmong(found.map(({ exemplar }) => exemplar));
  const labels = new Map(
    found.map(({ members, exemplar, title }) => {
      const namesakes = found.flatMap((other) =>
        other.title === title && other.members !== members ? [other.exemplar] : [],
      );
      return [exemplar.id, labelOf(title, markOf(title, exemplar, members, { namesakes, rarity }))];
    }),
  );
  const clusterOf = new Map(found.flatMap(({ exemplar, members }) => members.map(({ id }) => [id, exemplar.id])));
  const placed = issues.map((issue) => ({ ...issue, cluster_id: clusterOf.get(issue.id) ?? issue.id }));
  return { issues: placed, clusters: clustersOf(placed, labels) };
}
