import { isTextUIPart, type UIMessage } from "ai";
import type { Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { ownConversations } from "@/lib/queries/conversations";
import { oneLine, shorten, storable } from "@/lib/text";

const TITLE_CHARACTERS = 80;

/** The first message begins the conversation and gives it its title. */
export async function appendMessage(scope: Scope, id: string, message: UIMessage): Promise<void> {
  const key = { ...ownConversations(scope), id };
  const title = shorten(oneLine(storable(message.parts.find(isTextUIPart)?.text ?? "")), TITLE_CHARACTERS);
  await db().$transaction(async (tx) => {
    if (message.role === "user") await tx.conversation.createMany({ data: [{ ...key, title }], skipDuplicates: true });
    // An answer whose conversation was deleted while it streamed has nowhere to go.
    const { count } = await tx.conversation.updateMany({ where: key, data: { updatedAt: new Date() } });
    if (count === 0) return;
    await tx.chatMessage.create({
      data: { projectId: key.projectId, userId: key.userId, conversationId: id, content: JSON.stringify(message) },
    });
  });
}

export async function deleteConversation(scope: Scope, id: string): Promise<void> {
  await db().conversation.deleteMany({ where: { ...ownConversations(scope), id } });
}
