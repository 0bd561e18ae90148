import { findClusters, type Point } from "@/lib/clustering/find-clusters";
import { labelsOf, sharedTitle } from "@/lib/clustering/labels";
import { regionsToCluster } from "@/lib/clustering/partition";
import { NEIGHBOUR_SIMILARITY, NEIGHBOURS } from "@/lib/clustering/thresholds";
import { similarity, type Vector } from "@/lib/clustering/vectors";
import { clustersOf, type Report, type ReportedIssue } from "./report";

function nodeOf({ issueId, severity, vector }: Point, points: Point[]) {
  const nearest = points
    .map((other) => ({ id: other.issueId, likeness: similarity(vector, other.vector) }))
    .filter(({ id, likeness }) => id !== issueId && likeness >= NEIGHBOUR_SIMILARITY)
    .sort((a, b) => b.likeness - a.likeness)
    .slice(0, NEIGHBOURS);
  return {
    issueId,
    severity,
    clusterId: issueId,
    fingerprintId: issueId,
    clustered: false,
    neighbourIds: nearest.map(({ id }) => id),
    neighbourSimilarities: nearest.map(({ likeness }) => likeness),
  };
}

/**
 * Clusters issues as the server does, with an exact search in place of its index. A cluster has its exemplar's id.
 * @param vectors Those of the first issues. The rest stay by themselves.
 */
export function clusterIssues(issues: ReportedIssue[], vectors: Vector[]): Pick<Report, "issues" | "clusters"> {
  const byId = new Map(issues.map((issue) => [issue.id, issue]));
  const points = issues
    .slice(0, vectors.length)
    .map(({ id, severity, count }, index) => ({ issueId: id, severity, count, vector: vectors[index] ?? [] }));
  const pointOf = new Map(points.map((point) => [point.issueId, point]));
  const found = regionsToCluster({ nodes: points.map((point) => nodeOf(point, points)), everything: true }).flatMap(
    (region) => findClusters(region.map((ids) => ids.flatMap((id) => pointOf.get(id) ?? []))),
  );

  const labels = labelsOf(
    found.map(({ exemplarId, issueIds }) => {
      const { title = "", service = null, location } = byId.get(exemplarId) ?? {};
      const members = issueIds.flatMap((id) => byId.get(id) ?? []);
      return { title: sharedTitle(title, members), service, places: location ? [location] : [] };
    }),
  );
  const clusterOf = new Map(found.flatMap(({ exemplarId, issueIds }) => issueIds.map((id) => [id, exemplarId])));
  const placed = issues.map((issue) => ({ ...issue, cluster_id: clusterOf.get(issue.id) ?? issue.id }));
  const labelOf = new Map(found.map(({ exemplarId }, index) => [exemplarId, labels[index] ?? ""]));
  return { issues: placed, clusters: clustersOf(placed, labelOf) };
}
