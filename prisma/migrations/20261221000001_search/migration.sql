-- Search by meaning.
CREATE INDEX "embeddings_vector_idx" ON "embeddings" USING hnsw ("vector" vector_cosine_ops) WITH (m = 16, ef_construction = 200) WHERE "indexed";

-- Search by keyword, for when there is no embedding model.
CREATE INDEX "fingerprints_keywords_idx" ON "fingerprints" USING gin (to_tsvector('english', "meaning"));

-- Events of one trace. Senders spell its id in either case, and with or without dashes.
CREATE INDEX "events_trace_idx" ON "events" ("project_id", lower(replace("details"->>'traceId', '-', '')), "timestamp") WHERE "details" ? 'traceId';

-- A scan of this many vectors is as quick as the index. A function, so that a test can make do with fewer.
CREATE FUNCTION few_vectors() RETURNS integer LANGUAGE sql IMMUTABLE RETURN 2000;

-- One HNSW index holds every project, and it filters only after it has searched. A small project beside a large
-- one could come up short, so small projects, and any search that does come up short, are scanned exactly. So are
-- the vectors that have yet to enter the index. STABLE gives all parts one snapshot, so none is missed as it enters.
-- The index finds the nearest late or never where a question is far from all of them, so it searches widely and is
-- asked for many. In strict order it would drop whatever it finds late.
-- The settings fix each plan, so that it is made once and is right even where the table has no statistics yet.
CREATE FUNCTION nearest_fingerprints(project integer, query vector, wanted integer)
RETURNS TABLE (fingerprint_id integer, similarity double precision)
LANGUAGE plpgsql STABLE SET enable_sort = off SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  asked integer := greatest(wanted, 100);
  ids integer[];
  distances double precision[];
BEGIN
  IF EXISTS (SELECT FROM embeddings e WHERE e.project_id = project AND e.indexed OFFSET few_vectors()) THEN
    PERFORM set_config('hnsw.iterative_scan', 'relaxed_order', true), set_config('hnsw.ef_search', '200', true);
    SELECT array_agg(n.id), array_agg(n.distance) INTO ids, distances FROM (
      SELECT e.fingerprint_id AS id, e.vector <=> query AS distance
      FROM embeddings e WHERE e.project_id = project AND e.indexed ORDER BY e.vector <=> query LIMIT asked
    ) n;
  END IF;

  -- All are unit vectors, so their product is their cosine.
  IF cardinality(ids) = asked THEN
    RETURN QUERY SELECT n.id, 1 - n.distance FROM unnest(ids, distances) AS n (id, distance)
    UNION ALL SELECT e.fingerprint_id, -(e.vector <#> query) FROM embeddings e WHERE e.project_id = project AND NOT e.indexed
    ORDER BY 2 DESC, 1 LIMIT wanted;
  ELSE
    RETURN QUERY SELECT e.fingerprint_id, -(e.vector <#> query)
    FROM embeddings e WHERE e.project_id = project ORDER BY 2 DESC, 1 LIMIT wanted;
  END IF;
END
$$;

-- A page of the fingerprints that have a vector, or that wait for one. Statistics know nothing of a sudden backlog,
-- and left to them the planner would sort all of it for each page.
CREATE FUNCTION fingerprint_ids(project integer, is_embedded boolean, after_id integer, last_id integer, most integer)
RETURNS integer[] LANGUAGE plpgsql STABLE SET enable_sort = off SET enable_seqscan = off SET jit = off AS $$
BEGIN
  RETURN ARRAY(
    SELECT id FROM fingerprints WHERE project_id = project AND embedded = ANY(ARRAY[is_embedded]) AND id > after_id AND id <= last_id
    ORDER BY embedded, id LIMIT most
  );
END
$$;
