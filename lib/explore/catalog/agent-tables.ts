import { TASK_STATUSES } from "@/lib/board/task";
import { type Sql, sql } from "@/lib/db/client";
import { currentIssueId } from "@/lib/queries/selection";
import { column, emailOf, oneOf, table } from "./define";
import type { StoredTable } from "./table";

export function agentTables(own: Sql): StoredTable[] {
  const issueId = currentIssueId(sql`t.issue_id`);
  return [
    table("tasks", "The board's tasks, archived ones too.", { table: sql`tasks`, where: own }, [
      column("task_id", "integer", sql`t.id`, "Its id"),
      column("title", "string", sql`t.title`, "What is to be done"),
      column("description", "string", sql`t.description`, "The same at length"),
      column("type", "string", sql`t.type`, "Its kind of work"),
      column("status", oneOf("task_status", ...TASK_STATUSES), sql`t.status`, "How far it is"),
      column("priority", "integer", sql`t.priority`, "Higher is more urgent"),
      column("issue_id", "integer", issueId, "The issue that it is about"),
      column("agent", "string", sql`t.agent`, "Who holds it, or ended it"),
      column("attempts", "integer", sql`t.attempts`, "How often it was claimed"),
      column("result", "string", sql`t.result`, "What came of it"),
      column("created_by", "string", sql`t.created_by`, "Who opened it"),
      column("created_at", "timestamp", sql`t.created_at`, "When they did"),
      column("finished_at", "timestamp", sql`t.finished_at`, "When it ended"),
    ]),
    table("findings", "What agents have found out.", { table: sql`findings`, where: own }, [
      column("finding_id", "integer", sql`t.id`, "Its id"),
      column("topic", "string", sql`t.topic`, "What it is about"),
      column("content", "string", sql`t.content`, "What was found"),
      column("confidence", "double", sql`t.confidence`, "From 0 to 1"),
      column("agent", "string", sql`t.agent`, "Who found it"),
      column("task_id", "integer", sql`t.task_id`, "In which task"),
      column("issue_id", "integer", issueId, "The issue that it is about"),
      column("verified_by", "string", sql`t.verified_by`, "The person who vouches for it"),
      column("created_at", "timestamp", sql`t.created_at`, "When"),
    ]),
    table(
      "model_calls",
      "The project's requests to language and embedding models.",
      { table: sql`model_calls`, where: own },
      [
        column("call_id", "integer", sql`t.id`, "Its id"),
        column("started_at", "timestamp", sql`t.started_at`, "When"),
        column("purpose", "string", sql`t.purpose`, "Such as chat or explore"),
        column("alias", "string", sql`t.alias`, "The alias that served it"),
        column("model", "string", sql`t.model`, "Its model"),
        column(
          "outcome",
          "string",
          sql`t.outcome`,
          "ok, cached, retried, failed, stopped, running, too_large or over_budget",
        ),
        column("failure", "string", sql`t.failure`, "Why it failed"),
        column(
          "input_tokens",
          "integer",
          sql`t.input_tokens + t.cache_read_tokens + t.cache_write_tokens`,
          "With the cached ones",
        ),
        column("cached_tokens", "integer", sql`t.cache_read_tokens`, "Read from the provider's cache"),
        column("output_tokens", "integer", sql`t.output_tokens`, "With those of reasoning"),
        column("cost_usd", "double", sql`t.cost`, "Null where the price is unknown"),
        column("latency_ms", "integer", sql`t.latency_ms`, "With all waiting"),
      ],
    ),
    table(
      "tool_calls",
      "Calls of tools from chat, MCP and REST, without their arguments.",
      { table: sql`tool_calls`, where: own },
      [
        column("call_id", "integer", sql`t.id`, "Its id"),
        column("started_at", "timestamp", sql`t.started_at`, "When"),
        column("tool", "string", sql`t.tool`, "Its name"),
        column("caller", "string", emailOf(sql`t.user_id`), "The address of the person for whom it ran"),
        column("token", "string", sql`t.token`, "The name of their token, if they used one"),
        column("outcome", "string", sql`t.outcome`, "ok, or the code of its failure"),
        column("row_count", "integer", sql`t.row_count`, "How many rows it gave"),
        column("duration_ms", "integer", sql`t.duration_ms`, "How long it took"),
      ],
    ),
  ];
}
