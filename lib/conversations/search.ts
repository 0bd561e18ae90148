import type { Scope } from "@/lib/auth/scope";
import { db, sql } from "@/lib/db/client";
import type { TurnRole } from "@/lib/db/generated/enums";
import { LIMITS } from "@/lib/limits";
import type { Query } from "@/lib/passages/query";
import { searchPassages } from "@/lib/passages/search";
import type { Between } from "@/lib/queries/counts-between";
import { visibleConversations } from "./access";
import { summaryOf, WITH_OWNER } from "./read";
import { withTopics } from "./topics";

const hasTurnIn = ({ since, until }: Between) =>
  (since ?? until) ? { turns: { some: { createdAt: { gte: since, lt: until } } } } : {};

/** The latest conversations that the scope may read and that have a turn in a span, each with its topic. */
export async function listByTopic(scope: Scope, between: Between = {}) {
  const where = { ...visibleConversations(scope), ...hasTurnIn(between) };
  const rows = await db().conversation.findMany({
    where,
    include: WITH_OWNER,
    orderBy: [{ updatedAt: "desc" }, { id: "desc" }],
    take: LIMITS.conversationsGrouped,
  });
  const conversations = await withTopics(rows.map((row) => summaryOf(scope, row)));
  return { conversations, total: await db().conversation.count({ where }) };
}

export interface FoundTurn {
  turnId: number;
  conversationId: number;
  title: string;
  role: TurnRole;
  text: string;
  createdAt: Date;
}

/** The turns that best match a query, in the conversations that the scope may read. */
export async function searchTurns(
  scope: Scope,
  query: Query,
  {
    since,
    until,
    except,
    isShared,
    ...options
  }: Between & { limit: number; least?: number; except?: number; isShared?: true },
) {
  const where = { ...visibleConversations(scope), id: { not: except }, isShared };
  const ids = (await db().conversation.findMany({ where, select: { id: true } })).map(({ id }) => id);
  const among = sql`p.turn_id IN (
    SELECT id FROM turns WHERE conversation_id = ANY(${ids}::int[])
      AND ${since ? sql`created_at >= ${since}` : sql`true`} AND ${until ? sql`created_at < ${until}` : sql`true`}
  )`;
  return searchPassages<FoundTurn>(
    scope,
    { ...options, query, among },
    {
      columns: sql`t.id AS "turnId", c.id AS "conversationId", c.title, t.role::text, t.text, t.created_at AS "createdAt"`,
      joins: sql`JOIN turns t ON t.id = p.turn_id JOIN conversations c ON c.id = t.conversation_id`,
    },
  );
}
