import { type UIMessage, validateUIMessages } from "ai";
import { z } from "zod";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import type { Turn } from "@/lib/db/generated/client";
import { isAlive, ownerOf } from "./access";

// Conversations as the chat with our own agent reads them.

const LISTED = 100;

export const conversationIdSchema = z.string().regex(/^[\w-]{1,100}$/, "must be 1 to 100 letters, digits or dashes");

/** Asking the agent takes no more than the right to read. */
export function ownChats(scope: Scope) {
  allowedProject(scope, "read");
  return ownerOf(scope);
}

export async function listConversations(scope: Scope) {
  const rows = await db().conversation.findMany({
    where: { ...ownChats(scope), ...isAlive() },
    select: { name: true, title: true, isShared: true },
    orderBy: { updatedAt: "desc" },
    take: LISTED,
  });
  return rows.map(({ name, ...rest }) => ({ id: name, ...rest }));
}

/** Oldest first. A conversation that has not begun has none. */
export async function listMessages(scope: Scope, name: string): Promise<UIMessage[]> {
  return readMessages(
    await db().turn.findMany({
      where: { conversation: { ...ownChats(scope), ...isAlive(), name } },
      orderBy: { id: "asc" },
    }),
  );
}

/** Words that a program has appended are a message too, but not its instructions or its tools' output. */
function messageOf({ id, role, text, message }: Turn): unknown[] {
  if (message) return [JSON.parse(message)];
  return role === "user" || role === "assistant" ? [{ id: String(id), role, parts: [{ type: "text", text }] }] : [];
}

export async function readMessages(turns: Turn[]): Promise<UIMessage[]> {
  const messages = turns.flatMap(messageOf);
  return messages.length > 0 ? validateUIMessages({ messages }) : [];
}
