-- Large payloads are compressed, and kept apart from the row. The default method of many servers is several times slower.
DO $$ BEGIN
  ALTER TABLE events ALTER details SET COMPRESSION lz4, ALTER raw SET COMPRESSION lz4;
EXCEPTION WHEN feature_not_supported THEN NULL;
END $$;

-- Retention frees a little of the largest tables each hour. By default a fifth of a table would lie dead before its room
-- was used again, and the vacuum would be too slow for a flood. lib/db/maintenance.ts reads these settings too.
-- Cutting off a table's empty end would lock out ingest, for room that it is about to fill.
ALTER TABLE "events" SET (
    autovacuum_vacuum_scale_factor = 0.05, autovacuum_vacuum_cost_limit = 2000, vacuum_truncate = false,
    toast.autovacuum_vacuum_scale_factor = 0.05, toast.autovacuum_vacuum_cost_limit = 2000, toast.vacuum_truncate = false
);
ALTER TABLE "issue_hours" SET (autovacuum_vacuum_scale_factor = 0.05, vacuum_truncate = false);
ALTER TABLE "issue_minutes" SET (autovacuum_vacuum_scale_factor = 0.05, vacuum_truncate = false);
ALTER TABLE "issue_tags" SET (autovacuum_vacuum_scale_factor = 0.05, vacuum_truncate = false);
