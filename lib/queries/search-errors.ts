import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, type Sql, sql } from "@/lib/db/client";
import { vectorValue } from "@/lib/db/vector";
import { withModelInTime } from "@/lib/embeddings/in-time";
import type { EventKind } from "@/lib/formats/event";
import { meaningOfQuery } from "@/lib/grouping/meaning";
import { storable } from "@/lib/text";
import type { Status } from "@/lib/workflow/state";
import { errorSummaryColumns, type ErrorSummary } from "./list-events";

/** Below this, two errors share little more than being errors. */
const LEAST_LIKENESS = 0.5;

/** "Email bounced" is about as near to "sent the email" as to the bounce, and a search is mostly for a failure. */
const ROUTINE_WEIGHT = 0.8;
const SPARE_MATCHES = 10;
const WIDENING = 4;
const MOST_FINGERPRINTS = 500;
const TRIED_PER_WANTED = 5;

/** An issue, through its newest event. */
export interface Match extends ErrorSummary {
  score: number;
  kind: EventKind;
  title: string;
  /** The culprit, then its callers. */
  places: string[];
  status: Status;
  fixNote: string | null;
  count: number;
  clusterId: number;
}

/** @param scored SQL for rows of `fingerprint_id` and `similarity`. */
function matchesOf(scored: Sql): Promise<(Match & { fingerprints: number })[]> {
  // LIMIT keeps each subquery an index probe per match, whatever the planner believes about the tables.
  return db().$queryRaw`
    SELECT ${errorSummaryColumns}, round(least(s.similarity, 1)::numeric, 4)::float8 AS score, i.kind::text, i.title, i.places, i.status::text, i.fix_note AS "fixNote", i.count, i.cluster_id AS "clusterId", s.fingerprints
    FROM (
      SELECT (SELECT issue_id FROM fingerprints WHERE id = fingerprint_id), max(similarity) AS similarity, count(*)::int AS fingerprints
      FROM (${scored}) s GROUP BY 1
    ) s,
      LATERAL (SELECT * FROM issues WHERE id = s.issue_id LIMIT 1) i,
      LATERAL (SELECT * FROM events WHERE issue_id = i.id ORDER BY "timestamp" DESC, id DESC LIMIT 1) e
    ORDER BY s.similarity DESC, i.id`;
}

/** An issue may have many fingerprints, so this asks for more of them until they make enough issues. */
async function bestIssues(limit: number, scored: (fingerprints: number) => Sql, isWanted = (_: Match) => true) {
  for (let asked = limit; ; asked *= WIDENING) {
    const found = await matchesOf(scored(asked));
    const matches = found.filter(isWanted);
    const isAll = found.reduce((sum, { fingerprints }) => sum + fingerprints, 0) < asked;
    if (matches.length >= limit || isAll || asked >= MOST_FINGERPRINTS) return matches.slice(0, limit);
  }
}

export function nearestFingerprints(projectId: number, vector: number[], limit: number): Sql {
  return sql`SELECT * FROM nearest_fingerprints(${projectId}, ${vectorValue(vector)}, ${limit})`;
}

const isStagedFor = (projectId: number) =>
  sql`project_id = ${projectId} AND model = (SELECT embedding_model FROM projects WHERE id = ${projectId})`;

function nearestOrStaged(projectId: number, vector: number[], wanted: number): Sql {
  // After a change of model, vectors lie staged until they have been moved into the index.
  return sql`
    ${nearestFingerprints(projectId, vector, wanted)} UNION ALL
    SELECT fingerprint_id, 1 - (vector <=> (SELECT ${vectorValue(vector)})) FROM staged_embeddings WHERE ${isStagedFor(projectId)}
    ORDER BY 2 DESC LIMIT ${wanted}`;
}

/** A filter that lets enough of the very nearest pass is served by the index. Any other has its issues scanned exactly. */
function nearestAmong(projectId: number, vector: number[], wanted: number, among: Sql): Sql {
  return sql`
    WITH passed AS MATERIALIZED (
      SELECT n.* FROM (${nearestOrStaged(projectId, vector, wanted * TRIED_PER_WANTED)}) n,
        LATERAL (SELECT * FROM issues WHERE id = (SELECT issue_id FROM fingerprints WHERE id = n.fingerprint_id) LIMIT 1) i
      WHERE ${among} ORDER BY 2 DESC LIMIT ${wanted}
    )
    SELECT * FROM passed WHERE (SELECT count(*) FROM passed) = ${wanted} UNION ALL
    SELECT f.id, -(e.vector <#> (SELECT ${vectorValue(vector)}))
    FROM (SELECT i.id FROM issues i WHERE i.project_id = ${projectId} AND ${among} OFFSET 0) i,
      LATERAL (SELECT id FROM fingerprints WHERE issue_id = i.id OFFSET 0) f, LATERAL (
        SELECT vector FROM embeddings WHERE fingerprint_id = f.id UNION ALL
        SELECT vector FROM staged_embeddings WHERE fingerprint_id = f.id AND ${isStagedFor(projectId)} LIMIT 1
      ) e
    WHERE (SELECT count(*) FROM passed) < ${wanted}
    ORDER BY 2 DESC, 1 LIMIT ${wanted}`;
}

/** @param among SQL that is true for the issues aliased `i` that may be found. */
export function searchByVector(scope: Scope, vector: number[], limit: number, among?: Sql): Promise<Match[]> {
  const projectId = allowedProject(scope, "read");
  return bestIssues(limit, (wanted) =>
    among ? nearestAmong(projectId, vector, wanted, among) : nearestOrStaged(projectId, vector, wanted),
  );
}

function searchByKeyword(projectId: number, words: string, limit: number): Promise<Match[]> {
  return bestIssues(
    limit,
    (wanted) => sql`
    SELECT id AS fingerprint_id, ts_rank(to_tsvector('english', meaning), any_word) AS similarity
    FROM fingerprints, websearch_to_tsquery('english', ${words.split(/[ .]+/).slice(0, 30).join(" or ")}) any_word
    WHERE project_id = ${projectId} AND to_tsvector('english', meaning) @@ any_word
    ORDER BY 2 DESC, 1 LIMIT ${wanted}`,
  );
}

/**
 * The issues closest to a text: by meaning, or by keyword while there is no model or no vector.
 * @param among Narrows a search by meaning, as in `searchByVector`.
 */
export async function searchErrors(
  scope: Scope,
  query: string,
  limit: number,
  among?: Sql,
): Promise<{ by: "meaning" | "keyword"; matches: Match[] }> {
  const projectId = allowedProject(scope, "read");
  const words = meaningOfQuery(storable(query));
  const [vector] =
    (words && (await withModelInTime(scope, (_, embed) => embed([{ text: words, origin: query }])))) || [];
  if (vector) {
    const matches = (await searchByVector(scope, vector, limit + SPARE_MATCHES, among))
      .map((match) =>
        match.severity === "info" ? { ...match, score: Number((match.score * ROUTINE_WEIGHT).toFixed(4)) } : match,
      )
      .sort((a, b) => b.score - a.score);
    // A filter may leave nothing, though there are vectors.
    const hasVectors = matches.length > 0 || (among && (await searchByVector(scope, vector, 1)).length > 0);
    if (hasVectors) return { by: "meaning", matches: matches.slice(0, limit) };
  }
  return { by: "keyword", matches: await searchByKeyword(projectId, words, limit) };
}

/** A search by meaning always finds the nearest issues, however far. Below this score they are unrelated. */
export const LEAST_RELATED = 0.2;

/** Issues like the one that has a fingerprint. It reads the stored vector, so it needs no model. */
export function findSimilar(
  scope: Scope,
  own: { fingerprintId: number; issueId: number },
  limit: number,
): Promise<Match[]> {
  const projectId = allowedProject(scope, "read");
  const scored = (wanted: number) => sql`
    SELECT n.* FROM embeddings own, nearest_fingerprints(${projectId}, own.vector, ${wanted}) n
    WHERE own.fingerprint_id = ${own.fingerprintId} AND own.project_id = ${projectId} AND n.similarity >= ${LEAST_LIKENESS}`;
  return bestIssues(limit, scored, ({ issueId }) => issueId !== own.issueId);
}
