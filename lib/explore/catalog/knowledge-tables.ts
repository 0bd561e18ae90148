import type { Scope } from "@/lib/auth/scope";
import { type Sql, sql } from "@/lib/db/client";
import { MEMORY_KINDS } from "@/lib/memory/entry";
import { column, emailOf, type Embedding, isAlive, oneOf, table } from "./define";
import type { StoredTable } from "./table";

const ofSections = (text: Sql, separator: string) =>
  sql`(SELECT string_agg(${text}, ${separator}::text ORDER BY place) FROM jsonb_array_elements(v.content->'sections') WITH ORDINALITY s (section, place))`;

export function knowledgeTables(own: Sql, embedding: Embedding, now: Date): StoredTable[] {
  const format = sql`v.content->>'format'`;
  const turn = sql`concat('[' || (section->>'time') || '] ', (section->>'speaker') || ': ', section->>'markdown')`;
  return [
    table(
      "documents",
      "Runbooks, postmortems and transcripts, in their current version.",
      {
        table: sql`documents`,
        joined: sql`JOIN document_versions v ON (v.document_id, v.version) = (t.id, t.version)`,
        where: own,
      },
      [
        column("document_id", "integer", sql`t.id`, "Its id"),
        column("title", "string", sql`t.title`, "Its title"),
        column("path", "document_path", sql`t.name`, "The name under which it was added"),
        column("format", "string", format, "What it came as: markdown, html, pdf, text, json, srt, vtt or transcript"),
        column("text", "markdown", ofSections(sql`section->>'markdown'`, "\n\n"), "All of it"),
        column(
          "transcript",
          "transcript",
          sql`CASE WHEN ${format} IN ('srt', 'vtt', 'transcript') THEN ${ofSections(turn, "\n")} END`,
          "Of a transcript: with its speakers and times",
        ),
        column("metadata", "json", sql`v.content->'metadata'`, "Its front matter"),
        column("version", "integer", sql`t.version`, "From 1"),
        column("author", "string", sql`v.author`, "Who added this version"),
        column("updated_at", "timestamp", sql`t.updated_at`, "When they did"),
      ],
    ),
    table(
      "passages",
      "The parts of documents that a search finds.",
      { table: sql`passages`, joined: sql`JOIN documents d ON d.id = t.document_id`, where: own },
      [
        column("passage_id", "integer", sql`t.id`, "Its id"),
        column("document_id", "integer", sql`t.document_id`, "Its document"),
        column("title", "string", sql`d.title`, "That document's title"),
        column("heading", "string", sql`t.place->'headings'->>-1`, "The heading above it"),
        column("text", "markdown", sql`t.text`, "Without the heading"),
        column("section", "integer", sql`(t.place->>'section')::int + 1`, "Its section's place in the document"),
        column("page", "integer", sql`(t.place->>'page')::int`, "In a PDF"),
        column("speaker", "string", sql`t.place->>'speaker'`, "In a transcript"),
        column(
          "embedding",
          embedding,
          sql`(SELECT avg(vector) FROM passage_vectors WHERE passage_id = t.id AND NOT is_detail AND t.model = ${embedding.model})`,
          "Its meaning",
        ),
      ],
    ),
    table(
      "memory",
      "What the team and its agents remember, in its current version.",
      {
        table: sql`memories`,
        joined: sql`JOIN memory_versions v ON (v.memory_id, v.version) = (t.id, t.version)`,
        where: sql`${own} AND ${isAlive(sql`t`, now)}`,
      },
      [
        column("key", "string", sql`t.key`, "Its name"),
        column("kind", oneOf("memory_kind", ...MEMORY_KINDS), sql`v.kind`, "What it is about"),
        column("content", "string", sql`v.content`, "What is remembered"),
        column("metadata", "json", sql`v.metadata::jsonb`, "Its writer's own"),
        column("version", "integer", sql`t.version`, "From 1"),
        column("author", "string", sql`v.author`, "Who wrote this version"),
        column("source", "string", sql`v.source`, "Where it is from"),
        column("updated_at", "timestamp", sql`v.created_at`, "When it was written"),
        column("expires_at", "timestamp", sql`t.expires_at`, "Of a short-term entry"),
      ],
    ),
  ];
}

export function conversationTables({ projectId, userId, token }: Scope, now: Date): StoredTable[] {
  // `visibleConversations`, as SQL.
  const isVisible = (c: Sql) => sql`${c}.project_id = ${projectId}::int AND ${isAlive(c, now)}
    AND (${c}.is_shared OR ${c}.user_id = ${userId ?? ""} AND ${token === undefined ? sql`true` : sql`${c}.token = ${token}`})`;
  return [
    table(
      "conversations",
      "Your own chats, and those that anyone has shared.",
      { table: sql`conversations`, where: isVisible(sql`t`) },
      [
        column("conversation_id", "integer", sql`t.id`, "Its id"),
        column("title", "string", sql`t.title`, "Its title"),
        column("topic", "string", sql`t.topic`, "Where its client named one"),
        column("owner", "string", emailOf(sql`t.user_id`), "Their address"),
        column("agent", "string", sql`nullif(t.token, '')`, "The token of the outside agent that keeps it"),
        column("is_shared", "boolean", sql`t.is_shared`, "Whether the whole project may read it"),
        column("updated_at", "timestamp", sql`t.updated_at`, "Its latest turn"),
      ],
    ),
    table(
      "turns",
      "What was said in those conversations.",
      {
        table: sql`turns`,
        joined: sql`JOIN conversations c ON c.id = t.conversation_id`,
        where: sql`${isVisible(sql`c`)} AND NOT t.is_withheld`,
      },
      [
        column("turn_id", "integer", sql`t.id`, "Rises through a conversation"),
        column("conversation_id", "integer", sql`t.conversation_id`, "Its conversation"),
        column("role", oneOf("turn_role", "user", "assistant", "system", "tool", "summary"), sql`t.role`, "Who spoke"),
        column("text", "markdown", sql`t.text`, "What they said"),
        column("created_at", "timestamp", sql`t.created_at`, "When"),
      ],
    ),
  ].map((each) => ({ ...each, isFenced: true, isPrivate: true }));
}
