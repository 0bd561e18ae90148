import { type UIMessage, validateUIMessages } from "ai";
import { z } from "zod";
import { actingUser, allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";

const LISTED = 100;

export const conversationIdSchema = z.string().regex(/^[\w-]{1,100}$/, "must be 1 to 100 letters, digits or dashes");

/** A conversation is private to its user. */
export function ownConversations(scope: Scope) {
  return { projectId: allowedProject(scope, "read"), userId: actingUser(scope) };
}

export function listConversations(scope: Scope) {
  return db().conversation.findMany({
    where: ownConversations(scope),
    select: { id: true, title: true },
    orderBy: { updatedAt: "desc" },
    take: LISTED,
  });
}

/** Oldest first. A conversation that has not begun has none. */
export async function listMessages(scope: Scope, conversationId: string): Promise<UIMessage[]> {
  const rows = await db().chatMessage.findMany({
    where: { ...ownConversations(scope), conversationId },
    orderBy: { id: "asc" },
  });
  return readMessages(rows);
}

export async function readMessages(rows: { content: string }[]): Promise<UIMessage[]> {
  return rows.length > 0
    ? validateUIMessages({ messages: rows.map(({ content }): unknown => JSON.parse(content)) })
    : [];
}
