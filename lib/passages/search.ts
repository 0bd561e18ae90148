import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, type Sql, sql } from "@/lib/db/client";
import { codesOf, keywordsOf } from "./keywords";
import type { Query } from "./query";

/** The share of a score that keywords make. They are squared first: having all the words says much, and having a few is chance. */
const KEYWORD_SHARE = 0.35;
/** A code counts as this many words. */
const CODE_WEIGHT = 4;
/** BM25's usual constants: how soon repeats stop counting, and how much length counts against a passage. */
const [K1, B] = [1.2, 0.75];

/** Below this, a passage is no match at all. */
const LEAST_SCORE = 0.1;
const SHARE_OF_BEST = 0.8;

/** For what is shown unasked: a match that falls far short of the first adds nothing to it. */
export function nearTheBest<Found extends { score: number }>(found: Found[]): Found[] {
  return found.filter(({ score }) => score >= SHARE_OF_BEST * (found[0]?.score ?? 0));
}

export interface Search {
  query: Query;
  /** SQL that is true for the passages aliased `p` that may be found. */
  among: Sql;
  limit: number;
  offset?: number;
  least?: number;
}

/**
 * BM25, which weighs rare words above common ones as PostgreSQL's own ranking does not. It is divided by what a passage
 * of usual length would score with each word once, so that it can be added to a cosine and held against a threshold.
 */
function keywordScores(text: string, among: Sql): Sql {
  return sql`
    WITH terms AS MATERIALIZED (
      SELECT lexeme, CASE WHEN lexeme = ANY(tsvector_to_array(to_tsvector('english', ${codesOf(text)}::text))) THEN ${CODE_WEIGHT}::float8 ELSE 1 END AS weight
      FROM unnest(tsvector_to_array(to_tsvector('english', ${keywordsOf(text)}::text))) AS lexeme
    ), whole AS MATERIALIZED (
      SELECT count(*) AS passages, greatest(avg(length(p.keywords)), 1)::float8 AS length FROM passages p WHERE ${among}
    ), hits AS MATERIALIZED (
      SELECT p.id, length(p.keywords), hit.lexeme, cardinality(hit.positions) AS times
      FROM passages p, unnest(ts_filter(setweight(p.keywords, 'A', ARRAY(SELECT lexeme FROM terms)), '{a}')) hit
      WHERE ${among} AND p.keywords @@ (SELECT string_agg(quote_literal(lexeme), ' | ')::tsquery FROM terms)
    ), weights AS MATERIALIZED (
      SELECT lexeme, weight * ln(1 + (passages - found + 0.5) / (found + 0.5))::float8 AS weight
      FROM (SELECT lexeme, weight, greatest(count(id), 1) AS found FROM terms LEFT JOIN hits USING (lexeme) GROUP BY 1, 2) counted, whole
    )
    SELECT id, sum(weight * times * ${K1 + 1}::float8 / (times + ${K1}::float8 * (${1 - B}::float8 + ${B}::float8 * hits.length / whole.length)))
      / (SELECT sum(weight) FROM weights) AS score
    FROM hits JOIN weights USING (lexeme), whole GROUP BY id`;
}

/**
 * Half is for the whole, and half for its closest detail: alone, that would favour a passage for having many.
 * An exact scan: a project's prose is small beside its events, and an index would filter only after it has searched.
 */
function meaningScores({ meaning }: Query, among: Sql): Sql {
  if (!meaning) return sql`SELECT 0 AS id, 0::float8 AS score WHERE false`;
  return sql`
    SELECT id, (max(cosine) FILTER (WHERE NOT is_detail) + max(cosine)) / 2 AS score FROM (
      SELECT p.id, v.is_detail, -(v.vector <#> (SELECT ${meaning.vector})) AS cosine
      FROM passages p JOIN passage_vectors v ON v.passage_id = p.id WHERE ${among} AND p.model = ${meaning.model} OFFSET 0
    ) once GROUP BY id`;
}

/** SQL for the `id` and `score`, from 0 to 1, of each passage that is close enough. */
function scoredPassages(scope: Scope, { query, among, least = LEAST_SCORE }: Omit<Search, "limit">): Sql {
  const own = sql`p.project_id = ${allowedProject(scope, "read")} AND ${among}`;
  const share = query.text.trim() ? KEYWORD_SHARE : 0;
  // Where there is no vector to compare, keywords make all of the score.
  return sql`
    SELECT id, round(least(score, 1)::numeric, 4)::float8 AS score FROM (
      SELECT id, ${share}::float8 * least(coalesce(k.score, 0), 1) ^ 2 + ${1 - share}::float8 * coalesce(m.score, k.score / greatest(1, k.score + 0.5)) AS score
      FROM (${keywordScores(query.text, own)}) k FULL JOIN (${meaningScores(query, own)}) m USING (id)
    ) fused WHERE score >= ${least}::float8`;
}

/** The best passages, the best first. `columns` may read the passage `p` and whatever `joins` adds to it. */
export function searchPassages<Row>(
  scope: Scope,
  search: Search,
  { columns, joins = sql`` }: { columns: Sql; joins?: Sql },
): Promise<(Row & { passageId: number; score: number })[]> {
  return db().$queryRaw`
    SELECT p.id AS "passageId", s.score, ${columns}
    FROM (${scoredPassages(scope, search)} ORDER BY 2 DESC, 1 LIMIT ${search.limit} OFFSET ${search.offset ?? 0}) s JOIN passages p USING (id) ${joins}
    ORDER BY s.score DESC, p.id`;
}
