import { join, type Sql, sql } from "@/lib/db/client";
import { SEVERITY } from "@/lib/plan/types";
import { USER_TAGS } from "@/lib/search/tags";
import { column, emailOf, type Embedding, oneOf, table } from "./define";
import type { StoredTable } from "./table";

const KIND = oneOf("event_kind", "error", "log");

const ofIssues = (what: Sql) => sql`(SELECT ${what} FROM issues WHERE cluster_id = t.id)`;

const END_USER = sql`coalesce(t.details->'user'->>'id', t.details->'user'->>'email', t.details->'user'->>'username',
  ${join(USER_TAGS.map((tag) => sql`t.details->'tags'->>${tag}::text`))})`;

export function triageTables(own: Sql, embedding: Embedding): StoredTable[] {
  return [
    table(
      "events",
      "Stored error reports and log records. Floods are sampled and old events expire, so issues.count can be higher.",
      { table: sql`events`, where: own },
      [
        column("event_id", "string", sql`t.event_id`, "The sender's id"),
        column("issue_id", "integer", sql`t.issue_id`, "Its issue"),
        column("timestamp", "timestamp", sql`t."timestamp"`, "When it happened"),
        column("kind", KIND, sql`t.kind`, "An error report, or a log record"),
        column("severity", SEVERITY, sql`t.severity`, "Set by rules"),
        column("service", "string", sql`t.service`, "Where it happened"),
        column("message", "string", sql`t.message`, "With its values"),
        column("error_type", "string", sql`nullif(t.error_type, '')`, "The exception's type"),
        column("level", "string", sql`t.details->>'level'`, "As it was sent: debug, info, warn, error or fatal"),
        column(
          "release",
          "string",
          sql`coalesce(t.details->>'release', t.details->'tags'->>'release')`,
          "The version that ran",
        ),
        column("environment", "string", sql`t.details->>'environment'`, "Such as production"),
        column("platform", "string", sql`t.details->>'platform'`, "Such as python"),
        column("trace_id", "string", sql`t.details->>'traceId'`, "Of its trace"),
        column("end_user", "string", END_USER, "The id, address or name of the user who met it"),
        column("tags", "json", sql`t.details->'tags'`, "Its tags or attributes: tags->>'region'"),
        column(
          "exceptions",
          "json",
          sql`t.details->'exceptions'`,
          "The one raised, then its causes, each with type, message and frames",
        ),
        column("raw", "string", sql`t.raw`, "As it arrived, with secrets masked"),
        column("received_at", "timestamp", sql`t.received_at`, "When it arrived"),
      ],
    ),
    table("issues", "One problem or one log pattern each.", { table: sql`issues`, where: own }, [
      column("issue_id", "integer", sql`t.id`, "Its id"),
      column("title", "string", sql`t.title`, "Its message, with values masked"),
      column(
        "status",
        oneOf("issue_status", "open", "resolved", "ignored", "regressed"),
        sql`t.status`,
        "Where triage stands",
      ),
      column("severity", SEVERITY, sql`t.severity`, "The highest of its events"),
      column("kind", KIND, sql`t.kind`, "Of error reports, or of log records"),
      column("service", "string", sql`t.service`, "Where it happens"),
      column("count", "integer", sql`t.count`, "Its events, stored or not"),
      column("users", "integer", sql`t.users`, "How many users met it"),
      column("first_seen", "timestamp", sql`t.first_seen`, "Its first event"),
      column("last_seen", "timestamp", sql`t.last_seen`, "Its latest event"),
      column("cluster_id", "integer", sql`t.cluster_id`, "Its cluster"),
      column("places", "array<string>", sql`t.places`, "Its innermost telling frames; the first is the culprit"),
      column("assignee", "string", emailOf(sql`t.assignee_id`), "Their address"),
      column("status_since", "timestamp", sql`t.status_since`, "When its status was last set"),
      column("fix_note", "string", sql`t.fix_note`, "How it was last fixed"),
      column(
        "embedding",
        embedding,
        sql`(SELECT vector FROM embeddings WHERE fingerprint_id = t.lead_fingerprint_id)`,
        "Its meaning",
      ),
    ]),
    table("clusters", "Issues of one severity that are close in meaning.", { table: sql`clusters`, where: own }, [
      column("cluster_id", "integer", sql`t.id`, "Its id"),
      column("label", "string", sql`t.label`, "Its name"),
      column("severity", SEVERITY, sql`t.severity`, "Of its issues"),
      column("issues", "integer", ofIssues(sql`count(*)`), "How many issues it has"),
      column("count", "integer", ofIssues(sql`sum(count)`), "Their events"),
      column("exemplar_issue_id", "integer", sql`t.exemplar_issue_id`, "The issue nearest its centre"),
      column("summary", "string", sql`t.summary`, "Where a model has written one"),
    ]),
  ];
}
