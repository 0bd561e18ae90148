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
