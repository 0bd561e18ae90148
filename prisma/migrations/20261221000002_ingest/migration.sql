-- Ingest's two functions. Their plans are made once, and the settings keep each an index probe even when it was made
-- for an empty table, and keep the parts of a large batch from being joined row by row.

-- Takes the project's lock, and tells whether a batch needs nothing but storing: its fingerprints and patterns are as
-- the caller remembers them, none of its events is known or may be sampled, and
-- no issue can come back or grow graver than its cluster.
CREATE FUNCTION lock_if_routine(lock_space integer, project integer, expected jsonb, pattern_revision integer, event_ids text[], is_live boolean)
RETURNS boolean
LANGUAGE plpgsql SET enable_sort = off SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan AS $$
BEGIN
  PERFORM pg_advisory_xact_lock(lock_space, project);
  RETURN NOT EXISTS (
    SELECT FROM jsonb_to_recordset(expected) AS e (id int, hash text, "issueId" int, embedded boolean, severity severity)
    WHERE (SELECT (f.project_id, f.hash, f.issue_id, f.embedded) = (project, e.hash, e."issueId", e.embedded) FROM fingerprints f WHERE f.id = e.id) IS NOT TRUE
      OR (
        SELECT i.status = 'resolved' OR i.count + cardinality(event_ids) >= i.ignored_until_count
          OR (SELECT c.severity FROM clusters c WHERE c.id = i.cluster_id) < greatest(i.severity, e.severity)
        FROM issues i WHERE i.id = e."issueId"
      )
  )
  AND (NOT is_live OR (SELECT flood_per_minute FROM projects WHERE id = project) IS NULL)
  AND (pattern_revision IS NULL OR pattern_revision = (SELECT max(revision) FROM log_patterns WHERE project_id = project))
  AND (SELECT event_id FROM events WHERE project_id = project AND event_id = ANY(event_ids) ORDER BY event_id LIMIT 1) IS NULL;
END
$$;

-- Stores a batch and adds it to every count. `lib/ingest/insert-events.ts` makes the arguments and types the answer.
CREATE FUNCTION store_events(
  project integer, received timestamp, minutes_since timestamp, counts jsonb, tags jsonb, issue_ids integer[], fingerprint_ids integer[],
  moments timestamp[], severities text[], event_ids text[], kinds text[], services text[], types text[], messages text[],
  normal_forms text[], originals text[]
) RETURNS jsonb
LANGUAGE plpgsql SET enable_nestloop = off SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  outcome jsonb;
BEGIN
  INSERT INTO events (project_id, received_at, issue_id, fingerprint_id, "timestamp", severity, event_id, kind, service, error_type, message, details, raw)
  SELECT project, received, unnest(issue_ids), unnest(fingerprint_ids), unnest(moments), unnest(severities)::severity, unnest(event_ids),
    unnest(kinds)::event_kind, unnest(services), unnest(types), unnest(messages), unnest(normal_forms)::jsonb, unnest(originals);

  WITH arrived AS MATERIALIZED (
    SELECT * FROM jsonb_to_recordset(counts) AS r (
      issue int, fingerprint int, kind event_kind, service text, severity severity, count int, unparsed int, unstored int, first timestamp, last timestamp
    )
  ), hourly AS (
    INSERT INTO issue_hours AS h (project_id, issue_id, fingerprint_id, hour, count, unparsed, unstored, severity, first_seen, last_seen)
    SELECT project, issue, fingerprint, date_trunc('hour', first), sum(count), sum(unparsed), sum(unstored), max(severity), min(first), max(last)
    FROM arrived GROUP BY 2, 3, 4
    ON CONFLICT (issue_id, fingerprint_id, hour) DO UPDATE SET count = h.count + excluded.count, unparsed = h.unparsed + excluded.unparsed,
      unstored = h.unstored + excluded.unstored, severity = greatest(h.severity, excluded.severity),
      first_seen = least(h.first_seen, excluded.first_seen), last_seen = greatest(h.last_seen, excluded.last_seen)
  ), by_minute AS (
    INSERT INTO issue_minutes AS m (project_id, issue_id, fingerprint_id, minute, count)
    SELECT project, issue, fingerprint, date_trunc('minute', first), sum(count) FROM arrived WHERE last > minutes_since GROUP BY 2, 3, 4
    ON CONFLICT (issue_id, fingerprint_id, minute) DO UPDATE SET count = m.count + excluded.count
  ), totalled AS (
    INSERT INTO event_totals AS t (project_id, service, kind, severity, count, created_at)
    SELECT project, coalesce(service, ''), kind, severity, sum(count), received FROM arrived GROUP BY 2, 3, 4
    ON CONFLICT (project_id, service, kind, severity) DO UPDATE SET count = t.count + excluded.count
  ), sent AS MATERIALIZED (
    SELECT *, (SELECT true FROM issue_tags t WHERE t.issue_id = r.issue AND t.key = r.key AND t.value = r.value LIMIT 1) IS NULL AS is_new
    FROM jsonb_to_recordset(tags) AS r (
      issue int, fingerprint int, key text, value text, source text, most int, count int, first timestamp, last timestamp
    )
  ), room AS MATERIALIZED (
    SELECT issue, key, max(most) - (SELECT count(DISTINCT value) FROM issue_tags t WHERE t.issue_id = s.issue AND t.key = s.key) AS places
    FROM sent s WHERE is_new AND most IS NOT NULL GROUP BY 1, 2
  ), admitted AS (
    SELECT issue, fingerprint, key, count, first, last, value FROM sent WHERE NOT is_new OR most IS NULL
    UNION ALL
    SELECT issue, fingerprint, key, count, first, last,
      CASE WHEN row_number() OVER (PARTITION BY issue, key ORDER BY count DESC, first) > places THEN '' ELSE value END
    FROM sent JOIN room USING (issue, key) WHERE is_new
  ), tagged AS (
    INSERT INTO issue_tags AS t (project_id, issue_id, fingerprint_id, key, value, count, first_seen, last_seen)
    SELECT project, issue, fingerprint, key, value, sum(count), min(first), max(last) FROM admitted GROUP BY 2, 3, 4, 5
    ON CONFLICT (issue_id, key, value, fingerprint_id) DO UPDATE SET count = t.count + excluded.count,
      first_seen = least(t.first_seen, excluded.first_seen), last_seen = greatest(t.last_seen, excluded.last_seen)
  ), released AS (
    INSERT INTO releases AS r (project_id, version, created_at, first_seen, sources)
    SELECT project, value, received, min(first), array_agg(DISTINCT source) FROM sent s
    WHERE source IS NOT NULL AND (
      SELECT true FROM releases WHERE project_id = project AND version = s.value AND first_seen <= s.first AND s.source = ANY(sources)
    ) IS NULL GROUP BY 2
    ON CONFLICT (project_id, version) DO UPDATE SET first_seen = least(r.first_seen, excluded.first_seen),
      sources = ARRAY(SELECT DISTINCT unnest(r.sources || excluded.sources))
  ), added AS MATERIALIZED (
    SELECT * FROM (
      SELECT issue, sum(count) AS count, sum(unstored) AS unstored, min(first) AS first, max(last) AS last, max(severity) AS severity
      FROM arrived GROUP BY 1
    ) summed LEFT JOIN (SELECT issue, count(DISTINCT value) AS users FROM sent WHERE key = 'user' AND is_new GROUP BY 1) met USING (issue)
  ), counted AS (
    UPDATE issues i SET count = i.count + added.count, unstored = i.unstored + added.unstored, users = i.users + coalesce(added.users, 0),
      first_seen = least(i.first_seen, added.first), last_seen = greatest(i.last_seen, added.last),
      severity = greatest(i.severity, added.severity), clustered = i.clustered AND added.severity <= i.severity
    FROM added WHERE i.id = added.issue AND i.id = ANY(ARRAY(SELECT issue FROM added))
    RETURNING i.id, i.cluster_id, i.severity, i.status = 'resolved' OR i.count >= i.ignored_until_count AS is_put_away
  ), escalated AS (
    UPDATE clusters c SET severity = gravest.severity
    FROM (SELECT cluster_id, max(severity) AS severity FROM counted GROUP BY 1) gravest
    WHERE c.id = gravest.cluster_id AND c.id = ANY(ARRAY(SELECT cluster_id FROM counted)) AND c.severity < gravest.severity
    RETURNING c.id
  )
  SELECT jsonb_build_object('isEscalated', EXISTS (SELECT FROM escalated), 'putAway', ARRAY(SELECT id FROM counted WHERE is_put_away))
  INTO outcome;
  RETURN outcome;
END
$$;
