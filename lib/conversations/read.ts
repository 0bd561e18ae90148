import type { Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import type { Conversation } from "@/lib/db/generated/client";
import { AppError } from "@/lib/errors";
import { ownConversations, ownerOf, visibleConversations } from "./access";

export const WITH_OWNER = { user: { select: { email: true } }, _count: { select: { turns: true } } } as const;

export type ConversationSummary = ReturnType<typeof summaryOf>;

export function summaryOf(scope: Scope, row: Conversation & { user: { email: string }; _count: { turns: number } }) {
  const { id, name, title, topic, isShared, updatedAt, expiresAt, token, user } = row;
  return {
    ...{ id, name, title, topic, isShared, updatedAt, expiresAt },
    turns: row._count.turns,
    owner: token ? `token "${token}" of ${user.email}` : user.email,
    /** The scope may share and delete it. */
    isOwn: row.userId === scope.userId && (scope.token ?? token) === token,
    /** It is the scope's own chat, which can be taken up again under its name. */
    isOwnChat: row.userId === scope.userId && (scope.token ?? "") === token,
  };
}

export async function getConversation(scope: Scope, id: number): Promise<ConversationSummary> {
  const row = await db().conversation.findFirst({ where: { id, ...visibleConversations(scope) }, include: WITH_OWNER });
  if (!row)
    throw new AppError(
      "not_found",
      `There is no conversation ${id} that you may read. Search conversations for its id.`,
    );
  return summaryOf(scope, row);
}

/** The caller's own conversation of this name. Null while it has not begun. */
export function findNamed(scope: Scope, name: string) {
  const where = { ...ownConversations(scope), ...ownerOf(scope), name };
  return db().conversation.findFirst({ where, select: { id: true, isShared: true } });
}

export const conversationNamed = async (scope: Scope, name: string) => (await findNamed(scope, name))?.id;

/** Oldest first. Only the words: what tools showed our agent stays with whoever asked. */
export async function listTurns(scope: Scope, id: number, { after = 0, limit }: { after?: number; limit: number }) {
  const conversation = await getConversation(scope, id);
  const where = { conversationId: id, id: { gt: after } };
  const turns = await db().turn.findMany({ where, omit: { message: true }, orderBy: { id: "asc" }, take: limit });
  return { conversation, turns, total: await db().turn.count({ where }) };
}

/** The `after` of the page of turns that ends where this one begins. Undefined where that is the first. */
export async function earlierPage(scope: Scope, id: number, { after, limit }: { after: number; limit: number }) {
  const where = { conversation: { id, ...visibleConversations(scope) }, id: { lte: after } };
  return (await db().turn.findFirst({ where, select: { id: true }, orderBy: { id: "desc" }, skip: limit }))?.id;
}
