// Every table is reached through LATERAL and LIMIT, which keeps it an index probe whatever the planner believes. So the
// cost follows the issues asked for, not the project.
import type { Adapter } from "@/lib/clustering/adapter";
import type { Link, Point } from "@/lib/clustering/graph";
import { type Laned, laneOf } from "@/lib/clustering/lanes";
import { CORE_ISSUES, LINK_SIMILARITY, NEIGHBOURS } from "@/lib/clustering/thresholds";
import { type Sql, sql, type Transaction } from "@/lib/db/client";
import { decodeVector } from "@/lib/db/vector";
import { issuesIn } from "./oldest-first";
import { adapted, issueVector } from "./stored-vectors";

/** An issue's links are those of its newest fingerprints. The older ones have had their turn. */
const LINKED_FINGERPRINTS = 16;
/** Thousands of near copies may all name one fingerprint as their neighbour. */
const MOST_INCOMING = 3 * NEIGHBOURS;

/** SQL that changes when the issue aliased `i` needs clustering again. Null while a fingerprint of it has no vector. */
export const issueState = sql`(
  SELECT i.severity || ' ' || count(*) FROM fingerprints WHERE issue_id = i.id HAVING bool_and(embedded)
)`;

/** Each issue's nearest issues of its severity, as far as they are near enough. */
export async function readLinks(tx: Transaction, issueIds: number[], adapter: Adapter | null): Promise<Link[]> {
  const vectorOf = (id: Sql) => adapted(sql`(SELECT vector FROM embeddings WHERE fingerprint_id = ${id})`, adapter);
  const similarity = adapter
    ? sql`1 - (${vectorOf(sql`f.id`)} <=> ${vectorOf(sql`n.id`)}) + ${adapter.shift}::float8`
    : sql`n.similarity`;
  // One JSON value is read several times faster than thousands of rows.
  const [{ links }] = await tx.$queryRaw<[{ links: string }]>`
    SELECT coalesce(json_agg(link), '[]')::text AS links
    FROM unnest(${issueIds}::int[]) AS wanted, LATERAL (SELECT id, severity FROM issues WHERE id = wanted LIMIT 1) i, LATERAL (
      SELECT i.id AS "issueId", o.id AS "otherId", o.cluster_id AS "otherClusterId", o.clustered AS "otherSettled",
        max(near.similarity) AS similarity
      FROM (
        SELECT n.id, ${similarity} AS similarity
        FROM (SELECT id FROM fingerprints WHERE issue_id = ANY(ARRAY[i.id]) ORDER BY issue_id DESC, id DESC LIMIT ${LINKED_FINGERPRINTS}) f, LATERAL (
          (SELECT other_id AS id, similarity FROM neighbours WHERE fingerprint_id = f.id)
          UNION ALL
          (SELECT fingerprint_id, similarity FROM neighbours WHERE other_id = f.id ORDER BY similarity DESC LIMIT ${MOST_INCOMING})
        ) n OFFSET 0
      ) near, LATERAL (
        SELECT id, cluster_id, clustered, severity FROM issues WHERE id = (SELECT issue_id FROM fingerprints WHERE id = near.id) LIMIT 1
      ) o
      WHERE near.similarity >= ${LINK_SIMILARITY}::float8 AND o.id <> i.id AND o.severity = i.severity
      GROUP BY 2, 3, 4 ORDER BY 5 DESC, 2 LIMIT ${NEIGHBOURS}
    ) link`;
  return JSON.parse(links) as Link[];
}

/** SQL for the issue that holds the name of the cluster aliased `c`, if that is named and has no settled issue to do so. */
const nameHolder = sql`CASE
  WHEN c.name IS NOT NULL AND (SELECT id FROM ${issuesIn(sql`c.id`, sql`clustered`)} LIMIT 1) IS NULL THEN c.exemplar_issue_id
END`;

/** The ids of each cluster's oldest issues: by default, its core. */
export async function oldestIssues(
  tx: Transaction,
  clusterIds: number[],
  among: "all" | "settled",
  most = CORE_ISSUES,
): Promise<number[]> {
  const [{ ids }] = await tx.$queryRaw<[{ ids: string }]>`
    SELECT coalesce(json_agg(core.id), '[]')::text AS ids
    FROM unnest(${[...new Set(clusterIds)]}::int[]) AS wanted, LATERAL (SELECT * FROM clusters WHERE id = wanted LIMIT 1) c, LATERAL (
      SELECT id FROM ${issuesIn(sql`c.id`, among === "all" ? undefined : sql`(clustered OR id = (SELECT ${nameHolder}))`)} LIMIT ${most}
    ) core`;
  return JSON.parse(ids) as number[];
}

/**
 * Those of the issues that exist and have a vector.
 * @param known Vectors that need not be read again.
 */
export async function readPoints(
  tx: Transaction,
  issueIds: number[],
  adapter: Adapter | null,
  known = new Map<number, Float32Array>(),
): Promise<Point[]> {
  const rows = await tx.$queryRaw<(Omit<Point, "vector" | "lane"> & Laned & { vector: string | null })[]>`
    SELECT i.id AS "issueId", i.cluster_id AS "clusterId", i.severity::text, i.kind::text, i.title, (i.clustered OR i.id = ${nameHolder}) IS true AS settled,
      c.name IS NOT NULL AS named, CASE WHEN NOT is_known THEN ${issueVector(adapter)} END AS vector
    FROM unnest(${issueIds}::int[], ${issueIds.map((id) => known.has(id))}::boolean[]) AS asked (wanted, is_known),
      LATERAL (SELECT * FROM issues WHERE id = wanted LIMIT 1) i, LATERAL (SELECT * FROM clusters WHERE id = i.cluster_id LIMIT 1) c`;
  return rows.flatMap(({ vector: text, severity, kind, title, ...row }) => {
    const vector = text ? decodeVector(text) : known.get(row.issueId);
    return vector ? [{ ...row, lane: laneOf({ severity, kind, title }), vector }] : [];
  });
}
