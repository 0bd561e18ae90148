-- An issue's users in a range. An index on last_seen itself would make every count of every tag write to all the indexes.
CREATE INDEX "issue_tags_users_idx" ON "issue_tags" ("issue_id", "met_at", "value") WHERE "met_at" IS NOT NULL;

-- The rollups of counts.prisma follow issue_hours, issue_tags and the issues' severities, whoever writes those.
-- Each trigger runs once a statement, and they come to the same in any order. A deleted project is left to its foreign keys.
-- The settings keep a plan that was made while the tables were small from scanning them once they are large.
CREATE FUNCTION roll_up_hours() RETURNS trigger
LANGUAGE plpgsql SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  came issue_hours[];
  gone issue_hours[];
BEGIN
  IF TG_OP <> 'DELETE' THEN SELECT array_agg(r::issue_hours) INTO came FROM new_rows r; END IF;
  IF TG_OP <> 'INSERT' THEN SELECT array_agg(r::issue_hours) INTO gone FROM old_rows r; END IF;
  IF came IS NULL AND gone IS NULL THEN RETURN NULL; END IF;

  WITH changes AS MATERIALIZED (
    SELECT c.*, p.marked_at FROM (
      SELECT project_id, issue_id, hour, sum(count) AS count FROM (
        SELECT project_id, issue_id, hour, count FROM unnest(came) UNION ALL SELECT project_id, issue_id, hour, -count FROM unnest(gone)
      ) signed GROUP BY 1, 2, 3 HAVING sum(count) <> 0
    ) c JOIN projects p ON p.id = c.project_id AND NOT p.is_deleted
  ), outdated AS (
    INSERT INTO hour_totals AS t (project_id, hour) SELECT DISTINCT project_id, hour FROM changes
    ON CONFLICT (project_id, hour) DO UPDATE SET is_stale = true WHERE NOT t.is_stale
  )
  UPDATE issues i SET before_day = before_day + late.day, before_week = before_week + late.week, before_month = before_month + late.month
  FROM (
    SELECT issue_id, sum(count) AS day, coalesce(sum(count) FILTER (WHERE hour < marked_at - interval '7 days'), 0) AS week,
      coalesce(sum(count) FILTER (WHERE hour < marked_at - interval '30 days'), 0) AS month
    FROM changes WHERE hour < marked_at - interval '1 day' GROUP BY 1
  ) late WHERE i.id = ANY(ARRAY[late.issue_id]);
  RETURN NULL;
END
$$;

CREATE TRIGGER "hours_inserted" AFTER INSERT ON "issue_hours" REFERENCING NEW TABLE AS new_rows EXECUTE FUNCTION roll_up_hours();
CREATE TRIGGER "hours_updated" AFTER UPDATE ON "issue_hours" REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows EXECUTE FUNCTION roll_up_hours();
CREATE TRIGGER "hours_deleted" AFTER DELETE ON "issue_hours" REFERENCING OLD TABLE AS old_rows EXECUTE FUNCTION roll_up_hours();

-- For users who have lost a row of a failing issue, which may have been their latest.
CREATE FUNCTION find_users_again(project integer, users text[]) RETURNS void
LANGUAGE plpgsql SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan AS $$
BEGIN
  DELETE FROM affected_users a USING unnest(users) AS lost (value) WHERE a.project_id = project AND a.value = ANY(ARRAY[lost.value]);
  INSERT INTO affected_users (project_id, value, met_at)
  SELECT project, lost.value, latest.met_at FROM (SELECT DISTINCT unnest(users) AS value) lost, LATERAL (
    SELECT max(t.met_at) AS met_at FROM issue_tags t
    WHERE t.project_id = project AND t.key = 'user' AND t.value = lost.value AND (SELECT severity > 'info' FROM issues WHERE id = t.issue_id)
  ) latest WHERE latest.met_at IS NOT NULL;
END
$$;

-- An issue is deleted only once its fingerprints have left it, so each row's issue is still there to be asked.
CREATE FUNCTION roll_up_tags() RETURNS trigger
LANGUAGE plpgsql SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  came issue_tags[];
  gone issue_tags[];
  emptied tag_totals[];
  lost affected_users[];
BEGIN
  IF TG_OP <> 'DELETE' THEN SELECT array_agg(r::issue_tags) INTO came FROM new_rows r; END IF;
  IF TG_OP <> 'INSERT' THEN SELECT array_agg(r::issue_tags) INTO gone FROM old_rows r; END IF;
  IF came IS NULL AND gone IS NULL THEN RETURN NULL; END IF;

  WITH signed AS MATERIALIZED (
    SELECT issue_id, fingerprint_id, key, value, count, last_seen, met_at, 1 AS sign FROM unnest(came) UNION ALL
    SELECT issue_id, fingerprint_id, key, value, count, last_seen, met_at, -1 FROM unnest(gone)
  ), changes AS MATERIALIZED (
    SELECT signed.*, i.* FROM signed JOIN (
      SELECT i.* FROM (SELECT DISTINCT issue_id FROM signed) touched, LATERAL (
        SELECT i.id, i.project_id, i.kind, i.severity FROM issues i JOIN projects p ON p.id = i.project_id AND NOT p.is_deleted
        WHERE i.id = touched.issue_id LIMIT 1
      ) i
    ) i ON i.id = signed.issue_id
  ), totalled AS (
    INSERT INTO tag_totals AS t (project_id, key, value, kind, count, last_seen)
    SELECT project_id, key, value, kind, sum(sign * count), max(last_seen) FROM changes WHERE met_at IS NULL
    GROUP BY 1, 2, 3, 4 HAVING sum(sign * count) <> 0
    ON CONFLICT (project_id, key, value, kind) DO UPDATE SET count = t.count + excluded.count, last_seen = greatest(t.last_seen, excluded.last_seen)
    RETURNING t
  ), users AS MATERIALIZED (
    SELECT project_id, value, max(met_at) FILTER (WHERE sign = 1) AS came_at, max(met_at) FILTER (WHERE sign = -1) AS gone_at
    FROM changes WHERE met_at IS NOT NULL AND severity > 'info' GROUP BY 1, 2
  ), met AS (
    INSERT INTO affected_users AS a (project_id, value, met_at)
    SELECT project_id, value, came_at FROM users WHERE came_at > coalesce(gone_at, '-infinity')
    ON CONFLICT (project_id, value) DO UPDATE SET met_at = excluded.met_at WHERE a.met_at < excluded.met_at
  )
  SELECT (SELECT array_agg(t) FROM totalled WHERE (t).count = 0),
    (SELECT array_agg((project_id, value, gone_at)::affected_users) FROM users WHERE gone_at > coalesce(came_at, '-infinity'))
  INTO emptied, lost;

  IF emptied IS NOT NULL THEN
    DELETE FROM tag_totals t USING unnest(emptied) e WHERE t.project_id = e.project_id AND t.key = e.key AND t.value = ANY(ARRAY[e.value]) AND t.count = 0;
  END IF;
  IF lost IS NOT NULL THEN
    PERFORM find_users_again(project_id, array_agg(value)) FROM unnest(lost) GROUP BY project_id;
  END IF;
  RETURN NULL;
END
$$;

CREATE TRIGGER "tags_inserted" AFTER INSERT ON "issue_tags" REFERENCING NEW TABLE AS new_rows EXECUTE FUNCTION roll_up_tags();
CREATE TRIGGER "tags_updated" AFTER UPDATE ON "issue_tags" REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows EXECUTE FUNCTION roll_up_tags();
CREATE TRIGGER "tags_deleted" AFTER DELETE ON "issue_tags" REFERENCING OLD TABLE AS old_rows EXECUTE FUNCTION roll_up_tags();

CREATE FUNCTION roll_up_severity() RETURNS trigger
LANGUAGE plpgsql SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan AS $$
BEGIN
  UPDATE hour_totals SET is_stale = true
  WHERE project_id = NEW.project_id AND hour = ANY(ARRAY(SELECT hour FROM issue_hours WHERE issue_id = NEW.id)) AND NOT is_stale;
  IF OLD.severity = 'info' THEN
    INSERT INTO affected_users AS a (project_id, value, met_at)
    SELECT NEW.project_id, value, max(met_at) FROM issue_tags WHERE issue_id = NEW.id AND met_at IS NOT NULL GROUP BY value
    ON CONFLICT (project_id, value) DO UPDATE SET met_at = excluded.met_at WHERE a.met_at < excluded.met_at;
  ELSIF NEW.severity = 'info' THEN
    PERFORM find_users_again(NEW.project_id, ARRAY(SELECT value FROM issue_tags WHERE issue_id = NEW.id AND met_at IS NOT NULL));
  END IF;
  RETURN NULL;
END
$$;

CREATE TRIGGER "severity_changed" AFTER UPDATE OF "severity" ON "issues" FOR EACH ROW WHEN (OLD.severity <> NEW.severity) EXECUTE FUNCTION roll_up_severity();
