CREATE EXTENSION IF NOT EXISTS vector;

-- What a word of a search is looked for in. Putting it together for each search took three times as long as reading it.
CREATE FUNCTION words_of(title text, parts jsonb, places text[]) RETURNS text
LANGUAGE sql IMMUTABLE RETURN lower(concat_ws(' ', title, parts->>'pattern', array_to_string(places, ' ')));

CREATE TYPE "member_role" AS ENUM ('owner', 'admin', 'member', 'viewer');

CREATE TYPE "rule_kind" AS ENUM ('new_issue', 'regression', 'spike', 'threshold', 'cluster_doubles', 'coverage_dip');

CREATE TYPE "destination_kind" AS ENUM ('webhook', 'slack', 'discord', 'teams', 'email');

CREATE TYPE "delivery_status" AS ENUM ('gathering', 'sending', 'sent', 'failed', 'dropped');

CREATE TYPE "task_status" AS ENUM ('pending', 'in_progress', 'completed', 'failed');

CREATE TYPE "claim_outcome" AS ENUM ('completed', 'failed', 'handed_back', 'lapsed', 'cancelled');

CREATE TYPE "task_rule" AS ENUM ('off', 'any_agent', 'built_in');

CREATE TYPE "turn_role" AS ENUM ('user', 'assistant', 'system', 'tool', 'summary');

CREATE TYPE "correction_kind" AS ENUM ('merge', 'split', 'reject');

CREATE TYPE "severity" AS ENUM ('info', 'warn', 'error');

CREATE TYPE "event_kind" AS ENUM ('error', 'log');

CREATE TYPE "issue_status" AS ENUM ('open', 'resolved', 'ignored', 'regressed');

CREATE TYPE "run_status" AS ENUM ('waiting', 'running', 'done', 'failed', 'cancelled');

CREATE TYPE "memory_kind" AS ENUM ('fact', 'service', 'owner', 'cause');

CREATE TYPE "activity_kind" AS ENUM ('resolved', 'ignored', 'reopened', 'regressed', 'outgrown', 'assigned', 'commented');

CREATE TABLE "users" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "email_verified" BOOLEAN NOT NULL DEFAULT false,
    "image" TEXT,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "users_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "sessions" (
    "id" TEXT NOT NULL,
    "user_id" TEXT NOT NULL,
    "token" TEXT NOT NULL,
    "ip_address" TEXT,
    "user_agent" TEXT,
    "expires_at" TIMESTAMP(3) NOT NULL,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "sessions_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "accounts" (
    "id" TEXT NOT NULL,
    "user_id" TEXT NOT NULL,
    "account_id" TEXT NOT NULL,
    "provider_id" TEXT NOT NULL,
    "password" TEXT,
    "access_token" TEXT,
    "refresh_token" TEXT,
    "id_token" TEXT,
    "access_token_expires_at" TIMESTAMP(3),
    "refresh_token_expires_at" TIMESTAMP(3),
    "scope" TEXT,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "accounts_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "verifications" (
    "id" TEXT NOT NULL,
    "identifier" TEXT NOT NULL,
    "value" TEXT NOT NULL,
    "expires_at" TIMESTAMP(3) NOT NULL,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "verifications_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "organizations" (
    "id" SERIAL NOT NULL,
    "name" TEXT NOT NULL,
    "daily_budget" DOUBLE PRECISION,
    "monthly_budget" DOUBLE PRECISION,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "organizations_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "members" (
    "organization_id" INTEGER NOT NULL,
    "user_id" TEXT NOT NULL,
    "role" "member_role" NOT NULL,

    CONSTRAINT "members_pkey" PRIMARY KEY ("organization_id","user_id")
);

CREATE TABLE "projects" (
    "id" SERIAL NOT NULL,
    "organization_id" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "slug" TEXT NOT NULL,
    "webhook_key" TEXT NOT NULL,
    "webhook_secret" TEXT NOT NULL,
    "sentry_secret" TEXT,
    "flood_per_minute" INTEGER,
    "rules" JSONB NOT NULL DEFAULT '{}',
    "carried_version" INTEGER NOT NULL DEFAULT 0,
    "retention_days" INTEGER,
    "retention_megabytes" INTEGER,
    "gather_seconds" INTEGER NOT NULL DEFAULT 30,
    "quiet_minutes" INTEGER NOT NULL DEFAULT 10,
    "embedding_model" TEXT,
    "repository" TEXT,
    "labels_clusters" BOOLEAN NOT NULL DEFAULT false,
    "reviews_severities" BOOLEAN NOT NULL DEFAULT false,
    "proposes_memory" BOOLEAN NOT NULL DEFAULT false,
    "condense_days" INTEGER,
    "kept_versions" INTEGER NOT NULL DEFAULT 100,
    "task_rule" "task_rule" NOT NULL DEFAULT 'off',
    "task_rule_since" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "archive_days" INTEGER NOT NULL DEFAULT 14,
    "is_deleted" BOOLEAN NOT NULL DEFAULT false,
    "marked_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "projects_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "api_tokens" (
    "id" SERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "user_id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "hint" TEXT NOT NULL,
    "scopes" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "used_at" TIMESTAMP(3),
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "api_tokens_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "alert_rules" (
    "id" SERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "kind" "rule_kind" NOT NULL,
    "is_enabled" BOOLEAN NOT NULL DEFAULT true,
    "query" TEXT NOT NULL DEFAULT '',
    "amount" INTEGER NOT NULL DEFAULT 0,
    "minutes" INTEGER NOT NULL DEFAULT 0,
    "destination_ids" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
    "changed_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "alert_rules_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "firings" (
    "rule_id" INTEGER NOT NULL,
    "subject" TEXT NOT NULL,
    "expires_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "firings_pkey" PRIMARY KEY ("rule_id","subject")
);

CREATE TABLE "destinations" (
    "id" SERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "kind" "destination_kind" NOT NULL,
    "name" TEXT NOT NULL,
    "target" TEXT NOT NULL,
    "secret" TEXT NOT NULL,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "destinations_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "deliveries" (
    "id" TEXT NOT NULL,
    "destination_id" INTEGER NOT NULL,
    "status" "delivery_status" NOT NULL,
    "alerts" JSONB NOT NULL,
    "is_test" BOOLEAN NOT NULL DEFAULT false,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "outcome" TEXT NOT NULL DEFAULT '',
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "due_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "deliveries_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "installation_values" (
    "key" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    CONSTRAINT "installation_values_pkey" PRIMARY KEY ("key")
);

CREATE TABLE "tasks" (
    "id" SERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "title" TEXT NOT NULL,
    "description" TEXT NOT NULL DEFAULT '',
    "type" TEXT NOT NULL,
    "priority" INTEGER NOT NULL,
    "issue_id" INTEGER,
    "is_built_in" BOOLEAN NOT NULL DEFAULT false,
    "status" "task_status" NOT NULL DEFAULT 'pending',
    "agent" TEXT,
    "lease_until" TIMESTAMP(3),
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "max_attempts" INTEGER NOT NULL,
    "result" TEXT,
    "created_by" TEXT NOT NULL,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "finished_at" TIMESTAMP(3),
    "is_archived" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "tasks_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "task_dependencies" (
    "task_id" INTEGER NOT NULL,
    "needed_id" INTEGER NOT NULL,

    CONSTRAINT "task_dependencies_pkey" PRIMARY KEY ("task_id","needed_id")
);

CREATE TABLE "claims" (
    "task_id" INTEGER NOT NULL,
    "attempt" INTEGER NOT NULL,
    "agent" TEXT NOT NULL,
    "seconds" INTEGER NOT NULL,
    "claimed_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "ended_at" TIMESTAMP(3),
    "outcome" "claim_outcome",

    CONSTRAINT "claims_pkey" PRIMARY KEY ("task_id","attempt")
);

CREATE TABLE "findings" (
    "id" SERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "topic" TEXT NOT NULL,
    "content" TEXT NOT NULL,
    "confidence" DOUBLE PRECISION NOT NULL,
    "agent" TEXT NOT NULL,
    "task_id" INTEGER,
    "issue_id" INTEGER,
    "verified_by" TEXT,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "findings_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "agent_messages" (
    "id" SERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "sender" TEXT NOT NULL,
    "recipient" TEXT NOT NULL,
    "content" TEXT NOT NULL,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "agent_messages_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "clusters" (
    "id" SERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "severity" "severity" NOT NULL,
    "title" TEXT NOT NULL,
    "mark" TEXT NOT NULL DEFAULT '',
    "label" TEXT NOT NULL,
    "name" TEXT,
    "model_label" TEXT,
    "summary" TEXT,
    "exemplar_issue_id" INTEGER NOT NULL,
    "described_issues" INTEGER NOT NULL DEFAULT 0,
    "described_title" TEXT NOT NULL DEFAULT '',

    CONSTRAINT "clusters_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "cluster_anchors" (
    "cluster_id" INTEGER NOT NULL,
    "fingerprint_id" INTEGER NOT NULL,

    CONSTRAINT "cluster_anchors_pkey" PRIMARY KEY ("cluster_id")
);

CREATE TABLE "neighbours" (
    "fingerprint_id" INTEGER NOT NULL,
    "other_id" INTEGER NOT NULL,
    "similarity" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "neighbours_pkey" PRIMARY KEY ("fingerprint_id","other_id")
);

CREATE TABLE "embeddings" (
    "fingerprint_id" INTEGER NOT NULL,
    "project_id" INTEGER NOT NULL,
    "vector" vector(384) NOT NULL,
    "indexed" BOOLEAN NOT NULL DEFAULT true,

    CONSTRAINT "embeddings_pkey" PRIMARY KEY ("fingerprint_id")
);

CREATE TABLE "staged_embeddings" (
    "fingerprint_id" INTEGER NOT NULL,
    "project_id" INTEGER NOT NULL,
    "model" TEXT NOT NULL,
    "vector" vector(384) NOT NULL,

    CONSTRAINT "staged_embeddings_pkey" PRIMARY KEY ("fingerprint_id")
);

CREATE TABLE "adapters" (
    "project_id" INTEGER NOT NULL,
    "weights" DOUBLE PRECISION[] DEFAULT ARRAY[]::DOUBLE PRECISION[],
    "shift" DOUBLE PRECISION NOT NULL,
    "pairs" INTEGER NOT NULL,
    "before" DOUBLE PRECISION NOT NULL,
    "after" DOUBLE PRECISION NOT NULL,
    "last_correction_id" INTEGER NOT NULL,
    "pairs_digest" TEXT NOT NULL,

    CONSTRAINT "adapters_pkey" PRIMARY KEY ("project_id")
);

CREATE TABLE "conversations" (
    "id" SERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "user_id" TEXT NOT NULL,
    "token" TEXT NOT NULL DEFAULT '',
    "name" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "topic" TEXT,
    "is_shared" BOOLEAN NOT NULL DEFAULT false,
    "mined_turn" INTEGER NOT NULL DEFAULT 0,
    "condensed_turn" INTEGER NOT NULL DEFAULT 0,
    "updated_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expires_at" TIMESTAMP(3),

    CONSTRAINT "conversations_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "turns" (
    "id" SERIAL NOT NULL,
    "conversation_id" INTEGER NOT NULL,
    "role" "turn_role" NOT NULL,
    "text" TEXT NOT NULL,
    "message" TEXT,
    "metadata" TEXT,
    "is_withheld" BOOLEAN NOT NULL DEFAULT false,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "turns_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "corrections" (
    "id" SERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "kind" "correction_kind" NOT NULL,
    "user_id" TEXT,
    "issue_ids" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
    "target_id" INTEGER NOT NULL,
    "fingerprint_ids" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
    "before" JSONB NOT NULL,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "undone_at" TIMESTAMP(3),

    CONSTRAINT "corrections_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "labelled_pairs" (
    "correction_id" INTEGER NOT NULL,
    "first_id" INTEGER NOT NULL,
    "second_id" INTEGER NOT NULL,
    "same" BOOLEAN NOT NULL,

    CONSTRAINT "labelled_pairs_pkey" PRIMARY KEY ("correction_id","first_id","second_id")
);

CREATE TABLE "issue_minutes" (
    "project_id" INTEGER NOT NULL,
    "issue_id" INTEGER NOT NULL,
    "fingerprint_id" INTEGER NOT NULL,
    "minute" TIMESTAMP(3) NOT NULL,
    "count" INTEGER NOT NULL,

    CONSTRAINT "issue_minutes_pkey" PRIMARY KEY ("issue_id","fingerprint_id","minute")
);

CREATE TABLE "issue_tags" (
    "project_id" INTEGER NOT NULL,
    "issue_id" INTEGER NOT NULL,
    "fingerprint_id" INTEGER NOT NULL,
    "key" TEXT NOT NULL,
    "value" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "first_seen" TIMESTAMP(3) NOT NULL,
    "last_seen" TIMESTAMP(3) NOT NULL,
    "met_at" TIMESTAMP(3) GENERATED ALWAYS AS (CASE WHEN "key" = 'user' THEN date_trunc('minute', "last_seen") END) STORED,

    CONSTRAINT "issue_tags_pkey" PRIMARY KEY ("issue_id","key","value","fingerprint_id")
);

CREATE TABLE "event_totals" (
    "project_id" INTEGER NOT NULL,
    "service" TEXT NOT NULL,
    "kind" "event_kind" NOT NULL,
    "severity" "severity" NOT NULL,
    "count" BIGINT NOT NULL,
    "created_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "event_totals_pkey" PRIMARY KEY ("project_id","service","kind","severity")
);

CREATE TABLE "hour_totals" (
    "project_id" INTEGER NOT NULL,
    "hour" TIMESTAMP(3) NOT NULL,
    "is_stale" BOOLEAN NOT NULL DEFAULT true,
    "error" BIGINT NOT NULL DEFAULT 0,
    "warn" BIGINT NOT NULL DEFAULT 0,
    "info" BIGINT NOT NULL DEFAULT 0,
    "busy_issues" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
    "busy_counts" INTEGER[] DEFAULT ARRAY[]::INTEGER[],

    CONSTRAINT "hour_totals_pkey" PRIMARY KEY ("project_id","hour")
);

CREATE TABLE "tag_totals" (
    "project_id" INTEGER NOT NULL,
    "key" TEXT NOT NULL,
    "value" TEXT NOT NULL,
    "kind" "event_kind" NOT NULL,
    "count" BIGINT NOT NULL,
    "last_seen" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "tag_totals_pkey" PRIMARY KEY ("project_id","key","value","kind")
);

CREATE TABLE "affected_users" (
    "project_id" INTEGER NOT NULL,
    "value" TEXT NOT NULL,
    "met_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "affected_users_pkey" PRIMARY KEY ("project_id","value")
);

CREATE TABLE "issues" (
    "id" SERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "cluster_id" INTEGER NOT NULL,
    "first_cluster_id" INTEGER NOT NULL,
    "clustered" BOOLEAN NOT NULL DEFAULT false,
    "kind" "event_kind" NOT NULL,
    "lead_fingerprint_id" INTEGER NOT NULL,
    "title" TEXT NOT NULL,
    "places" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "service" TEXT,
    "severity" "severity" NOT NULL,
    "status" "issue_status" NOT NULL DEFAULT 'open',
    "status_since" TIMESTAMP(3),
    "resolved_release" TEXT,
    "in_next_release" BOOLEAN NOT NULL DEFAULT false,
    "ignored_until" TIMESTAMP(3),
    "ignored_until_count" INTEGER,
    "fix_note" TEXT,
    "assignee_id" TEXT,
    "opened_at" TIMESTAMP(3),
    "users" INTEGER NOT NULL DEFAULT 0,
    "count" INTEGER NOT NULL,
    "unstored" INTEGER NOT NULL DEFAULT 0,
    "first_seen" TIMESTAMP(3) NOT NULL,
    "last_seen" TIMESTAMP(3) NOT NULL,
    "before_day" INTEGER NOT NULL DEFAULT 0,
    "before_week" INTEGER NOT NULL DEFAULT 0,
    "before_month" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "issues_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "merged_issues" (
    "id" INTEGER NOT NULL,
    "fingerprint_id" INTEGER NOT NULL,
    "first_cluster_id" INTEGER NOT NULL,

    CONSTRAINT "merged_issues_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "issue_hours" (
    "project_id" INTEGER NOT NULL,
    "issue_id" INTEGER NOT NULL,
    "hour" TIMESTAMP(3) NOT NULL,
    "fingerprint_id" INTEGER NOT NULL,
    "count" INTEGER NOT NULL,
    "unparsed" INTEGER NOT NULL DEFAULT 0,
    "unstored" INTEGER NOT NULL DEFAULT 0,
    "removed" INTEGER NOT NULL DEFAULT 0,
    "severity" "severity" NOT NULL,
    "first_seen" TIMESTAMP(3) NOT NULL,
    "last_seen" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "issue_hours_pkey" PRIMARY KEY ("issue_id","fingerprint_id","hour")
);

CREATE TABLE "fingerprints" (
    "id" SERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "issue_id" INTEGER NOT NULL,
    "hash" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "parts" JSONB NOT NULL,
    "title" TEXT NOT NULL,
    "places" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "first_event_id" TEXT NOT NULL,
    "profile" JSONB,
    "founder_id" INTEGER NOT NULL,
    "nearest_id" INTEGER,
    "arrival" JSONB,
    "pattern_id" INTEGER,
    "meaning" TEXT NOT NULL,
    "frames" TEXT NOT NULL DEFAULT '',
    "words" TEXT GENERATED ALWAYS AS (words_of("title", "parts", "places")) STORED,
    "embedded" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "fingerprints_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "carried_keys" (
    "project_id" INTEGER NOT NULL,
    "hash" TEXT NOT NULL,
    "fingerprint_id" INTEGER NOT NULL,

    CONSTRAINT "carried_keys_pkey" PRIMARY KEY ("project_id","hash")
);

CREATE TABLE "events" (
    "id" BIGSERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "event_id" TEXT NOT NULL,
    "issue_id" INTEGER NOT NULL,
    "fingerprint_id" INTEGER NOT NULL,
    "kind" "event_kind" NOT NULL,
    "timestamp" TIMESTAMP(3) NOT NULL,
    "received_at" TIMESTAMP(3) NOT NULL,
    "severity" "severity" NOT NULL,
    "service" TEXT,
    "error_type" TEXT NOT NULL,
    "message" TEXT NOT NULL,
    "details" JSONB NOT NULL,
    "raw" TEXT NOT NULL,

    CONSTRAINT "events_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "project_tables" (
    "id" SERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "description" TEXT NOT NULL,
    "columns" JSONB NOT NULL,
    "query" TEXT,
    "author" TEXT NOT NULL,
    "updated_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "project_tables_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "table_loads" (
    "id" SERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "table_id" INTEGER,
    "row_count" INTEGER NOT NULL DEFAULT 0,
    "updated_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "table_loads_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "table_rows" (
    "id" BIGSERIAL NOT NULL,
    "load_id" INTEGER NOT NULL,
    "cells" JSONB NOT NULL,

    CONSTRAINT "table_rows_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "saved_tools" (
    "id" SERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "description" TEXT NOT NULL,
    "query" TEXT NOT NULL,
    "parameters" JSONB NOT NULL,
    "result_limit" INTEGER NOT NULL,
    "author" TEXT NOT NULL,
    "updated_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "saved_tools_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "query_runs" (
    "id" SERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "user_id" TEXT,
    "token" TEXT,
    "request" TEXT NOT NULL,
    "is_private" BOOLEAN NOT NULL DEFAULT false,
    "status" "run_status" NOT NULL DEFAULT 'waiting',
    "progress" JSONB,
    "cost" DOUBLE PRECISION DEFAULT 0,
    "failure" TEXT,
    "result" TEXT,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "query_runs_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "tool_calls" (
    "id" BIGSERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "tool" TEXT NOT NULL,
    "user_id" TEXT,
    "token" TEXT,
    "outcome" TEXT NOT NULL,
    "row_count" INTEGER,
    "started_at" TIMESTAMP(3) NOT NULL,
    "duration_ms" INTEGER NOT NULL,

    CONSTRAINT "tool_calls_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "dsn_keys" (
    "id" SERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "public_key" TEXT NOT NULL,
    "origins" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "errors_per_minute" INTEGER,
    "logs_per_minute" INTEGER,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "revoked_at" TIMESTAMP(3),

    CONSTRAINT "dsn_keys_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "key_usage" (
    "key_id" INTEGER NOT NULL,
    "kind" "event_kind" NOT NULL,
    "minute" INTEGER NOT NULL,
    "count" INTEGER NOT NULL,

    CONSTRAINT "key_usage_pkey" PRIMARY KEY ("key_id","kind")
);

CREATE TABLE "issue_rates" (
    "issue_id" INTEGER NOT NULL,
    "minute" INTEGER NOT NULL,
    "count" INTEGER NOT NULL,

    CONSTRAINT "issue_rates_pkey" PRIMARY KEY ("issue_id")
);

CREATE TABLE "intake_counts" (
    "project_id" INTEGER NOT NULL,
    "hour" TIMESTAMP(3) NOT NULL,
    "channel" TEXT NOT NULL,
    "category" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "count" BIGINT NOT NULL,
    "last_seen" TIMESTAMP(3) NOT NULL,
    "detail" TEXT NOT NULL,

    CONSTRAINT "intake_counts_pkey" PRIMARY KEY ("project_id","hour","channel","category","reason")
);

CREATE TABLE "sentry_issues" (
    "project_id" INTEGER NOT NULL,
    "id" TEXT NOT NULL,
    "url" TEXT,
    "short_id" TEXT,
    "status" "issue_status" NOT NULL DEFAULT 'open',

    CONSTRAINT "sentry_issues_pkey" PRIMARY KEY ("project_id","id")
);

CREATE TABLE "sentry_links" (
    "project_id" INTEGER NOT NULL,
    "sentry_id" TEXT NOT NULL,
    "fingerprint_id" INTEGER NOT NULL,
    "is_summary" BOOLEAN NOT NULL,

    CONSTRAINT "sentry_links_pkey" PRIMARY KEY ("project_id","sentry_id","fingerprint_id")
);

CREATE TABLE "documents" (
    "id" SERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "updated_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "documents_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "document_versions" (
    "document_id" INTEGER NOT NULL,
    "version" INTEGER NOT NULL,
    "content" JSONB NOT NULL,
    "hash" TEXT NOT NULL,
    "author" TEXT NOT NULL,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "document_versions_pkey" PRIMARY KEY ("document_id","version")
);

CREATE TABLE "passages" (
    "id" SERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "document_id" INTEGER,
    "memory_id" INTEGER,
    "turn_id" INTEGER,
    "finding_id" INTEGER,
    "place" JSONB,
    "context" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "keywords" tsvector NOT NULL,
    "model" TEXT NOT NULL DEFAULT '',

    CONSTRAINT "passages_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "passage_vectors" (
    "passage_id" INTEGER NOT NULL,
    "part" INTEGER NOT NULL,
    "is_detail" BOOLEAN NOT NULL,
    "vector" vector(384) NOT NULL,

    CONSTRAINT "passage_vectors_pkey" PRIMARY KEY ("passage_id","part")
);

CREATE TABLE "log_patterns" (
    "project_id" INTEGER NOT NULL,
    "id" INTEGER NOT NULL,
    "text" TEXT NOT NULL,
    "merged_into" INTEGER,
    "pinned" BOOLEAN NOT NULL DEFAULT false,
    "revision" INTEGER NOT NULL,

    CONSTRAINT "log_patterns_pkey" PRIMARY KEY ("project_id","id")
);

CREATE TABLE "log_headers" (
    "project_id" INTEGER NOT NULL,
    "source" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "header" JSONB NOT NULL,

    CONSTRAINT "log_headers_pkey" PRIMARY KEY ("project_id","source","key")
);

CREATE TABLE "map_layouts" (
    "project_id" INTEGER NOT NULL,
    "spots" JSONB NOT NULL,

    CONSTRAINT "map_layouts_pkey" PRIMARY KEY ("project_id")
);

CREATE TABLE "memories" (
    "id" SERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "key" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "expires_at" TIMESTAMP(3),

    CONSTRAINT "memories_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "memory_versions" (
    "memory_id" INTEGER NOT NULL,
    "version" INTEGER NOT NULL,
    "kind" "memory_kind" NOT NULL,
    "content" TEXT NOT NULL,
    "metadata" TEXT NOT NULL,
    "author" TEXT NOT NULL,
    "source" TEXT,
    "restores" INTEGER,
    "created_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "memory_versions_pkey" PRIMARY KEY ("memory_id","version")
);

CREATE TABLE "proposals" (
    "id" SERIAL NOT NULL,
    "conversation_id" INTEGER NOT NULL,
    "key" TEXT NOT NULL,
    "kind" "memory_kind" NOT NULL,
    "content" TEXT NOT NULL,

    CONSTRAINT "proposals_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "model_calls" (
    "id" SERIAL NOT NULL,
    "organization_id" INTEGER NOT NULL,
    "project_id" INTEGER,
    "purpose" TEXT NOT NULL,
    "alias" TEXT NOT NULL,
    "model" TEXT NOT NULL,
    "outcome" TEXT NOT NULL,
    "failure" TEXT,
    "retries" INTEGER NOT NULL DEFAULT 0,
    "input_tokens" INTEGER NOT NULL DEFAULT 0,
    "cache_read_tokens" INTEGER NOT NULL DEFAULT 0,
    "cache_write_tokens" INTEGER NOT NULL DEFAULT 0,
    "output_tokens" INTEGER NOT NULL DEFAULT 0,
    "reasoning_tokens" INTEGER NOT NULL DEFAULT 0,
    "is_estimated" BOOLEAN NOT NULL DEFAULT false,
    "cost" DOUBLE PRECISION,
    "started_at" TIMESTAMP(3) NOT NULL,
    "latency_ms" INTEGER NOT NULL DEFAULT 0,
    "ends_at" TIMESTAMP(3),

    CONSTRAINT "model_calls_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "alias_states" (
    "alias" TEXT NOT NULL,
    "paused_until" TIMESTAMP(3),
    "chat_waiting_until" TIMESTAMP(3),
    "fault" TEXT,

    CONSTRAINT "alias_states_pkey" PRIMARY KEY ("alias")
);

CREATE TABLE "cached_answers" (
    "project_id" INTEGER NOT NULL,
    "key" TEXT NOT NULL,
    "answer" TEXT NOT NULL,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "cached_answers_pkey" PRIMARY KEY ("project_id","key")
);

CREATE TABLE "investigations" (
    "id" SERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "fingerprint_id" INTEGER NOT NULL,
    "task_id" INTEGER NOT NULL,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "report" JSONB,

    CONSTRAINT "investigations_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "severity_opinions" (
    "fingerprint_id" INTEGER NOT NULL,
    "severity" "severity",
    "reason" TEXT NOT NULL,

    CONSTRAINT "severity_opinions_pkey" PRIMARY KEY ("fingerprint_id")
);

CREATE TABLE "releases" (
    "id" SERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "version" TEXT NOT NULL,
    "url" TEXT,
    "commit" TEXT,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "released_at" TIMESTAMP(3),
    "first_seen" TIMESTAMP(3),
    "sources" TEXT[] DEFAULT ARRAY[]::TEXT[],

    CONSTRAINT "releases_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "deploys" (
    "id" SERIAL NOT NULL,
    "release_id" INTEGER NOT NULL,
    "environment" TEXT NOT NULL,
    "name" TEXT,
    "url" TEXT,
    "started_at" TIMESTAMP(3),
    "finished_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "deploys_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "upload_chunks" (
    "project_id" INTEGER NOT NULL,
    "checksum" TEXT NOT NULL,
    "content" BYTEA NOT NULL,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "upload_chunks_pkey" PRIMARY KEY ("project_id","checksum")
);

CREATE TABLE "bundles" (
    "id" SERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "checksum" TEXT NOT NULL,
    "release" TEXT NOT NULL,
    "dist" TEXT NOT NULL,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "bundles_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "scripts" (
    "id" SERIAL NOT NULL,
    "bundle_id" INTEGER NOT NULL,
    "project_id" INTEGER NOT NULL,
    "url" TEXT NOT NULL,
    "debug_id" TEXT,
    "map_checksum" TEXT,

    CONSTRAINT "scripts_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "source_maps" (
    "project_id" INTEGER NOT NULL,
    "checksum" TEXT NOT NULL,
    "content" BYTEA NOT NULL,
    "seen_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "source_maps_pkey" PRIMARY KEY ("project_id","checksum")
);

CREATE TABLE "frame_entries" (
    "project_id" INTEGER NOT NULL,
    "key" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "latest" INTEGER[] DEFAULT ARRAY[]::INTEGER[],

    CONSTRAINT "frame_entries_pkey" PRIMARY KEY ("project_id","key")
);

CREATE TABLE "suggestions" (
    "fingerprint_id" INTEGER NOT NULL,
    "project_id" INTEGER NOT NULL,
    "other_id" INTEGER NOT NULL,
    "score" DOUBLE PRECISION NOT NULL,
    "verdict" JSONB NOT NULL,

    CONSTRAINT "suggestions_pkey" PRIMARY KEY ("fingerprint_id")
);

CREATE TABLE "lessons" (
    "project_id" INTEGER NOT NULL,
    "weights" JSONB,
    "pairs" INTEGER NOT NULL,
    "before" DOUBLE PRECISION,
    "after" DOUBLE PRECISION,
    "learned_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "lessons_pkey" PRIMARY KEY ("project_id")
);

CREATE TABLE "invitations" (
    "id" SERIAL NOT NULL,
    "organization_id" INTEGER NOT NULL,
    "email" TEXT NOT NULL,
    "role" "member_role" NOT NULL,
    "inviter_id" TEXT,
    "hash" TEXT NOT NULL,
    "expires_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "invitations_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "attempts" (
    "key" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "reset_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "attempts_pkey" PRIMARY KEY ("key")
);

CREATE TABLE "audit_entries" (
    "id" SERIAL NOT NULL,
    "organization_id" INTEGER NOT NULL,
    "actor" TEXT NOT NULL,
    "project" TEXT,
    "area" TEXT NOT NULL DEFAULT 'settings',
    "action" TEXT NOT NULL,
    "detail" TEXT NOT NULL,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "audit_entries_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "activities" (
    "id" SERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "issue_id" INTEGER NOT NULL,
    "kind" "activity_kind" NOT NULL,
    "user_id" TEXT,
    "text" TEXT,
    "details" JSONB NOT NULL DEFAULT '{}',
    "before" JSONB,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "undone_at" TIMESTAMP(3),

    CONSTRAINT "activities_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "saved_views" (
    "id" SERIAL NOT NULL,
    "project_id" INTEGER NOT NULL,
    "user_id" TEXT NOT NULL,
    "is_shared" BOOLEAN NOT NULL,
    "name" TEXT NOT NULL,
    "selection" JSONB NOT NULL,

    CONSTRAINT "saved_views_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "users_email_key" ON "users"("email");

CREATE UNIQUE INDEX "sessions_token_key" ON "sessions"("token");

CREATE INDEX "sessions_user_id_idx" ON "sessions"("user_id");

CREATE INDEX "accounts_user_id_idx" ON "accounts"("user_id");

CREATE INDEX "verifications_identifier_idx" ON "verifications"("identifier");

CREATE INDEX "members_user_id_idx" ON "members"("user_id");

CREATE UNIQUE INDEX "projects_slug_key" ON "projects"("slug");

CREATE UNIQUE INDEX "projects_webhook_key_key" ON "projects"("webhook_key");

CREATE INDEX "projects_organization_id_idx" ON "projects"("organization_id");

CREATE UNIQUE INDEX "api_tokens_hash_key" ON "api_tokens"("hash");

CREATE INDEX "api_tokens_project_id_idx" ON "api_tokens"("project_id");

CREATE INDEX "alert_rules_project_id_idx" ON "alert_rules"("project_id");

CREATE INDEX "destinations_project_id_idx" ON "destinations"("project_id");

CREATE INDEX "deliveries_destination_id_due_at_idx" ON "deliveries"("destination_id", "due_at");

CREATE INDEX "deliveries_status_due_at_idx" ON "deliveries"("status", "due_at");

CREATE INDEX "tasks_project_id_status_priority_id_idx" ON "tasks"("project_id", "status", "priority" DESC, "id");

CREATE INDEX "tasks_lease_until_idx" ON "tasks"("lease_until");

CREATE INDEX "tasks_issue_id_idx" ON "tasks"("issue_id");

CREATE INDEX "task_dependencies_needed_id_idx" ON "task_dependencies"("needed_id");

CREATE INDEX "findings_project_id_id_idx" ON "findings"("project_id", "id");

CREATE INDEX "findings_task_id_idx" ON "findings"("task_id");

CREATE INDEX "findings_issue_id_idx" ON "findings"("issue_id");

CREATE INDEX "agent_messages_project_id_recipient_id_idx" ON "agent_messages"("project_id", "recipient", "id");

CREATE INDEX "clusters_project_id_id_idx" ON "clusters"("project_id", "id");

CREATE INDEX "clusters_project_id_title_idx" ON "clusters"("project_id", "title");

CREATE INDEX "cluster_anchors_fingerprint_id_idx" ON "cluster_anchors"("fingerprint_id");

CREATE INDEX "neighbours_other_id_similarity_idx" ON "neighbours"("other_id", "similarity");

CREATE INDEX "embeddings_project_id_indexed_idx" ON "embeddings"("project_id", "indexed");

CREATE INDEX "staged_embeddings_project_id_idx" ON "staged_embeddings"("project_id");

CREATE INDEX "conversations_project_id_updated_at_idx" ON "conversations"("project_id", "updated_at");

CREATE UNIQUE INDEX "conversations_project_id_user_id_token_name_key" ON "conversations"("project_id", "user_id", "token", "name");

CREATE INDEX "turns_conversation_id_id_idx" ON "turns"("conversation_id", "id");

CREATE INDEX "corrections_project_id_id_idx" ON "corrections"("project_id", "id");

CREATE INDEX "labelled_pairs_first_id_idx" ON "labelled_pairs"("first_id");

CREATE INDEX "labelled_pairs_second_id_idx" ON "labelled_pairs"("second_id");

CREATE INDEX "issue_minutes_project_id_minute_idx" ON "issue_minutes"("project_id", "minute");

CREATE INDEX "issue_tags_project_id_key_value_idx" ON "issue_tags"("project_id", "key", "value");

CREATE INDEX "affected_users_project_id_met_at_idx" ON "affected_users"("project_id", "met_at");

CREATE UNIQUE INDEX "issues_first_cluster_id_key" ON "issues"("first_cluster_id");

CREATE INDEX "issues_project_id_clustered_idx" ON "issues"("project_id", "clustered");

CREATE INDEX "issues_cluster_id_id_idx" ON "issues"("cluster_id", "id");

CREATE UNIQUE INDEX "merged_issues_first_cluster_id_key" ON "merged_issues"("first_cluster_id");

CREATE INDEX "merged_issues_fingerprint_id_idx" ON "merged_issues"("fingerprint_id");

CREATE INDEX "issue_hours_project_id_hour_idx" ON "issue_hours"("project_id", "hour");

CREATE INDEX "fingerprints_project_id_embedded_id_idx" ON "fingerprints"("project_id", "embedded", "id");

CREATE INDEX "fingerprints_project_id_pattern_id_idx" ON "fingerprints"("project_id", "pattern_id");

CREATE UNIQUE INDEX "fingerprints_project_id_hash_key" ON "fingerprints"("project_id", "hash");

CREATE UNIQUE INDEX "fingerprints_issue_id_id_key" ON "fingerprints"("issue_id", "id");

CREATE INDEX "carried_keys_fingerprint_id_idx" ON "carried_keys"("fingerprint_id");

CREATE INDEX "events_project_id_timestamp_id_idx" ON "events"("project_id", "timestamp", "id");

CREATE INDEX "events_issue_id_timestamp_id_idx" ON "events"("issue_id", "timestamp", "id");

CREATE UNIQUE INDEX "events_project_id_event_id_key" ON "events"("project_id", "event_id");

CREATE UNIQUE INDEX "project_tables_project_id_name_key" ON "project_tables"("project_id", "name");

CREATE INDEX "table_loads_project_id_idx" ON "table_loads"("project_id");

CREATE INDEX "table_loads_table_id_idx" ON "table_loads"("table_id");

CREATE INDEX "table_rows_load_id_idx" ON "table_rows"("load_id");

CREATE UNIQUE INDEX "saved_tools_project_id_name_key" ON "saved_tools"("project_id", "name");

CREATE INDEX "query_runs_project_id_status_idx" ON "query_runs"("project_id", "status");

CREATE INDEX "tool_calls_project_id_started_at_idx" ON "tool_calls"("project_id", "started_at");

CREATE UNIQUE INDEX "dsn_keys_public_key_key" ON "dsn_keys"("public_key");

CREATE INDEX "dsn_keys_project_id_idx" ON "dsn_keys"("project_id");

CREATE INDEX "sentry_links_fingerprint_id_idx" ON "sentry_links"("fingerprint_id");

CREATE UNIQUE INDEX "documents_project_id_name_key" ON "documents"("project_id", "name");

CREATE INDEX "passages_project_id_model_idx" ON "passages"("project_id", "model");

CREATE INDEX "passages_document_id_idx" ON "passages"("document_id");

CREATE INDEX "passages_memory_id_idx" ON "passages"("memory_id");

CREATE INDEX "passages_turn_id_idx" ON "passages"("turn_id");

CREATE INDEX "passages_finding_id_idx" ON "passages"("finding_id");

CREATE INDEX "passages_keywords_idx" ON "passages" USING GIN ("keywords");

CREATE INDEX "log_patterns_project_id_revision_idx" ON "log_patterns"("project_id", "revision");

CREATE UNIQUE INDEX "memories_project_id_key_key" ON "memories"("project_id", "key");

CREATE UNIQUE INDEX "proposals_conversation_id_key_key" ON "proposals"("conversation_id", "key");

CREATE INDEX "model_calls_organization_id_started_at_idx" ON "model_calls"("organization_id", "started_at");

CREATE INDEX "model_calls_project_id_started_at_idx" ON "model_calls"("project_id", "started_at");

CREATE INDEX "model_calls_alias_ends_at_idx" ON "model_calls"("alias", "ends_at");

CREATE UNIQUE INDEX "investigations_task_id_key" ON "investigations"("task_id");

CREATE INDEX "investigations_fingerprint_id_idx" ON "investigations"("fingerprint_id");

CREATE INDEX "investigations_project_id_idx" ON "investigations"("project_id");

CREATE UNIQUE INDEX "releases_project_id_version_key" ON "releases"("project_id", "version");

CREATE INDEX "deploys_release_id_idx" ON "deploys"("release_id");

CREATE UNIQUE INDEX "bundles_project_id_release_dist_checksum_key" ON "bundles"("project_id", "release", "dist", "checksum");

CREATE INDEX "scripts_bundle_id_url_idx" ON "scripts"("bundle_id", "url");

CREATE INDEX "scripts_project_id_debug_id_idx" ON "scripts"("project_id", "debug_id");

CREATE INDEX "scripts_project_id_map_checksum_idx" ON "scripts"("project_id", "map_checksum");

CREATE INDEX "suggestions_project_id_score_idx" ON "suggestions"("project_id", "score");

CREATE INDEX "suggestions_other_id_idx" ON "suggestions"("other_id");

CREATE UNIQUE INDEX "invitations_hash_key" ON "invitations"("hash");

CREATE UNIQUE INDEX "invitations_organization_id_email_key" ON "invitations"("organization_id", "email");

CREATE INDEX "audit_entries_organization_id_area_id_idx" ON "audit_entries"("organization_id", "area", "id");

CREATE INDEX "activities_issue_id_id_idx" ON "activities"("issue_id", "id");

CREATE INDEX "activities_project_id_kind_created_at_idx" ON "activities"("project_id", "kind", "created_at");

CREATE UNIQUE INDEX "saved_views_project_id_user_id_name_key" ON "saved_views"("project_id", "user_id", "name");

ALTER TABLE "sessions" ADD CONSTRAINT "sessions_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "accounts" ADD CONSTRAINT "accounts_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "members" ADD CONSTRAINT "members_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "members" ADD CONSTRAINT "members_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "projects" ADD CONSTRAINT "projects_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "api_tokens" ADD CONSTRAINT "api_tokens_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "api_tokens" ADD CONSTRAINT "api_tokens_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "alert_rules" ADD CONSTRAINT "alert_rules_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "firings" ADD CONSTRAINT "firings_rule_id_fkey" FOREIGN KEY ("rule_id") REFERENCES "alert_rules"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "destinations" ADD CONSTRAINT "destinations_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "deliveries" ADD CONSTRAINT "deliveries_destination_id_fkey" FOREIGN KEY ("destination_id") REFERENCES "destinations"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "tasks" ADD CONSTRAINT "tasks_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "task_dependencies" ADD CONSTRAINT "task_dependencies_task_id_fkey" FOREIGN KEY ("task_id") REFERENCES "tasks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "task_dependencies" ADD CONSTRAINT "task_dependencies_needed_id_fkey" FOREIGN KEY ("needed_id") REFERENCES "tasks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "claims" ADD CONSTRAINT "claims_task_id_fkey" FOREIGN KEY ("task_id") REFERENCES "tasks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "findings" ADD CONSTRAINT "findings_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "findings" ADD CONSTRAINT "findings_task_id_fkey" FOREIGN KEY ("task_id") REFERENCES "tasks"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "agent_messages" ADD CONSTRAINT "agent_messages_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "clusters" ADD CONSTRAINT "clusters_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "cluster_anchors" ADD CONSTRAINT "cluster_anchors_fingerprint_id_fkey" FOREIGN KEY ("fingerprint_id") REFERENCES "fingerprints"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "neighbours" ADD CONSTRAINT "neighbours_fingerprint_id_fkey" FOREIGN KEY ("fingerprint_id") REFERENCES "fingerprints"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "embeddings" ADD CONSTRAINT "embeddings_fingerprint_id_fkey" FOREIGN KEY ("fingerprint_id") REFERENCES "fingerprints"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "embeddings" ADD CONSTRAINT "embeddings_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "staged_embeddings" ADD CONSTRAINT "staged_embeddings_fingerprint_id_fkey" FOREIGN KEY ("fingerprint_id") REFERENCES "fingerprints"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "adapters" ADD CONSTRAINT "adapters_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "conversations" ADD CONSTRAINT "conversations_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "conversations" ADD CONSTRAINT "conversations_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "turns" ADD CONSTRAINT "turns_conversation_id_fkey" FOREIGN KEY ("conversation_id") REFERENCES "conversations"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "corrections" ADD CONSTRAINT "corrections_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "corrections" ADD CONSTRAINT "corrections_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "labelled_pairs" ADD CONSTRAINT "labelled_pairs_correction_id_fkey" FOREIGN KEY ("correction_id") REFERENCES "corrections"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "labelled_pairs" ADD CONSTRAINT "labelled_pairs_first_id_fkey" FOREIGN KEY ("first_id") REFERENCES "fingerprints"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "labelled_pairs" ADD CONSTRAINT "labelled_pairs_second_id_fkey" FOREIGN KEY ("second_id") REFERENCES "fingerprints"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "issue_minutes" ADD CONSTRAINT "issue_minutes_issue_id_fingerprint_id_fkey" FOREIGN KEY ("issue_id", "fingerprint_id") REFERENCES "fingerprints"("issue_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "issue_tags" ADD CONSTRAINT "issue_tags_issue_id_fingerprint_id_fkey" FOREIGN KEY ("issue_id", "fingerprint_id") REFERENCES "fingerprints"("issue_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "event_totals" ADD CONSTRAINT "event_totals_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "hour_totals" ADD CONSTRAINT "hour_totals_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "tag_totals" ADD CONSTRAINT "tag_totals_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "affected_users" ADD CONSTRAINT "affected_users_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "issues" ADD CONSTRAINT "issues_assignee_id_fkey" FOREIGN KEY ("assignee_id") REFERENCES "users"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "issues" ADD CONSTRAINT "issues_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "issues" ADD CONSTRAINT "issues_cluster_id_fkey" FOREIGN KEY ("cluster_id") REFERENCES "clusters"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

ALTER TABLE "merged_issues" ADD CONSTRAINT "merged_issues_fingerprint_id_fkey" FOREIGN KEY ("fingerprint_id") REFERENCES "fingerprints"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "issue_hours" ADD CONSTRAINT "issue_hours_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "issue_hours" ADD CONSTRAINT "issue_hours_issue_id_fingerprint_id_fkey" FOREIGN KEY ("issue_id", "fingerprint_id") REFERENCES "fingerprints"("issue_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "fingerprints" ADD CONSTRAINT "fingerprints_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "fingerprints" ADD CONSTRAINT "fingerprints_issue_id_fkey" FOREIGN KEY ("issue_id") REFERENCES "issues"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "carried_keys" ADD CONSTRAINT "carried_keys_fingerprint_id_fkey" FOREIGN KEY ("fingerprint_id") REFERENCES "fingerprints"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "events" ADD CONSTRAINT "events_issue_id_fingerprint_id_fkey" FOREIGN KEY ("issue_id", "fingerprint_id") REFERENCES "fingerprints"("issue_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "project_tables" ADD CONSTRAINT "project_tables_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "table_loads" ADD CONSTRAINT "table_loads_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "table_loads" ADD CONSTRAINT "table_loads_table_id_fkey" FOREIGN KEY ("table_id") REFERENCES "project_tables"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "table_rows" ADD CONSTRAINT "table_rows_load_id_fkey" FOREIGN KEY ("load_id") REFERENCES "table_loads"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "saved_tools" ADD CONSTRAINT "saved_tools_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "query_runs" ADD CONSTRAINT "query_runs_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "tool_calls" ADD CONSTRAINT "tool_calls_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "dsn_keys" ADD CONSTRAINT "dsn_keys_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "key_usage" ADD CONSTRAINT "key_usage_key_id_fkey" FOREIGN KEY ("key_id") REFERENCES "dsn_keys"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "issue_rates" ADD CONSTRAINT "issue_rates_issue_id_fkey" FOREIGN KEY ("issue_id") REFERENCES "issues"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "intake_counts" ADD CONSTRAINT "intake_counts_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "sentry_issues" ADD CONSTRAINT "sentry_issues_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "sentry_links" ADD CONSTRAINT "sentry_links_project_id_sentry_id_fkey" FOREIGN KEY ("project_id", "sentry_id") REFERENCES "sentry_issues"("project_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "sentry_links" ADD CONSTRAINT "sentry_links_fingerprint_id_fkey" FOREIGN KEY ("fingerprint_id") REFERENCES "fingerprints"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "documents" ADD CONSTRAINT "documents_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "document_versions" ADD CONSTRAINT "document_versions_document_id_fkey" FOREIGN KEY ("document_id") REFERENCES "documents"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "passages" ADD CONSTRAINT "passages_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "passages" ADD CONSTRAINT "passages_document_id_fkey" FOREIGN KEY ("document_id") REFERENCES "documents"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "passages" ADD CONSTRAINT "passages_memory_id_fkey" FOREIGN KEY ("memory_id") REFERENCES "memories"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "passages" ADD CONSTRAINT "passages_turn_id_fkey" FOREIGN KEY ("turn_id") REFERENCES "turns"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "passages" ADD CONSTRAINT "passages_finding_id_fkey" FOREIGN KEY ("finding_id") REFERENCES "findings"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "passage_vectors" ADD CONSTRAINT "passage_vectors_passage_id_fkey" FOREIGN KEY ("passage_id") REFERENCES "passages"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "log_patterns" ADD CONSTRAINT "log_patterns_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "log_headers" ADD CONSTRAINT "log_headers_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "map_layouts" ADD CONSTRAINT "map_layouts_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "memories" ADD CONSTRAINT "memories_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "memory_versions" ADD CONSTRAINT "memory_versions_memory_id_fkey" FOREIGN KEY ("memory_id") REFERENCES "memories"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "proposals" ADD CONSTRAINT "proposals_conversation_id_fkey" FOREIGN KEY ("conversation_id") REFERENCES "conversations"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "model_calls" ADD CONSTRAINT "model_calls_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "model_calls" ADD CONSTRAINT "model_calls_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "cached_answers" ADD CONSTRAINT "cached_answers_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "investigations" ADD CONSTRAINT "investigations_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "investigations" ADD CONSTRAINT "investigations_task_id_fkey" FOREIGN KEY ("task_id") REFERENCES "tasks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "investigations" ADD CONSTRAINT "investigations_fingerprint_id_fkey" FOREIGN KEY ("fingerprint_id") REFERENCES "fingerprints"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "severity_opinions" ADD CONSTRAINT "severity_opinions_fingerprint_id_fkey" FOREIGN KEY ("fingerprint_id") REFERENCES "fingerprints"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "releases" ADD CONSTRAINT "releases_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "deploys" ADD CONSTRAINT "deploys_release_id_fkey" FOREIGN KEY ("release_id") REFERENCES "releases"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "upload_chunks" ADD CONSTRAINT "upload_chunks_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "bundles" ADD CONSTRAINT "bundles_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "scripts" ADD CONSTRAINT "scripts_bundle_id_fkey" FOREIGN KEY ("bundle_id") REFERENCES "bundles"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "scripts" ADD CONSTRAINT "scripts_project_id_map_checksum_fkey" FOREIGN KEY ("project_id", "map_checksum") REFERENCES "source_maps"("project_id", "checksum") ON DELETE NO ACTION ON UPDATE CASCADE;

ALTER TABLE "source_maps" ADD CONSTRAINT "source_maps_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "frame_entries" ADD CONSTRAINT "frame_entries_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "suggestions" ADD CONSTRAINT "suggestions_fingerprint_id_fkey" FOREIGN KEY ("fingerprint_id") REFERENCES "fingerprints"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "suggestions" ADD CONSTRAINT "suggestions_other_id_fkey" FOREIGN KEY ("other_id") REFERENCES "fingerprints"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "lessons" ADD CONSTRAINT "lessons_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "invitations" ADD CONSTRAINT "invitations_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "audit_entries" ADD CONSTRAINT "audit_entries_organization_id_fkey" FOREIGN KEY ("organization_id") REFERENCES "organizations"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "activities" ADD CONSTRAINT "activities_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "activities" ADD CONSTRAINT "activities_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "saved_views" ADD CONSTRAINT "saved_views_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "saved_views" ADD CONSTRAINT "saved_views_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;
