import { originOfTurn } from "@/lib/conversations/turns";
import { db, type Sql, type Transaction } from "@/lib/db/client";
import { shorten } from "@/lib/text";

/** Within what the gateway passes on uncut. */
const CHARACTERS = 30_000;
export const TURN_CHARACTERS = 6000;
const TURNS = 200;

/** Conversations that have been quiet since a time and have a turn after a mark, the oldest first. Short-term ones are left alone. */
export function quietConversations(projectId: number, since: Date, mark: Sql, limit: number) {
  return db().$queryRaw<{ id: number; mark: number }[]>`
    SELECT id, ${mark} AS mark FROM conversations c
    WHERE project_id = ${projectId} AND updated_at < ${since} AND expires_at IS NULL AND EXISTS (SELECT FROM turns WHERE conversation_id = c.id AND id > ${mark})
    ORDER BY updated_at LIMIT ${limit}`;
}

/** As many of a conversation's turns after one as a model can be given at once, the oldest first. */
export async function turnsAfter(conversationId: number, after: number) {
  const turns = await db().turn.findMany({
    where: { conversationId, id: { gt: after } },
    orderBy: { id: "asc" },
    take: TURNS,
  });
  let size = 0;
  const fitting = turns.filter(({ text }) => (size += Math.min(text.length, TURN_CHARACTERS) + 50) <= CHARACTERS);
  const told = fitting.filter(({ isWithheld }) => !isWithheld);
  return {
    turns: fitting,
    said: told.map(({ role, text }) => ({ from: role, text: shorten(text, TURN_CHARACTERS) })),
    origin: told.map(originOfTurn),
    /** Whether what was said has been forgotten since. Ask it under the lock on memory. */
    isStale: async (tx: Transaction) =>
      (await tx.turn.count({ where: { id: { in: told.map(({ id }) => id) }, isWithheld: true } })) > 0,
  };
}
