import { isTextUIPart, type UIMessage } from "ai";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import { ownConversations, readMessages } from "@/lib/queries/conversations";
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

export interface Decision {
  id: string;
  approved: boolean;
}

/**
 * Notes the user's word on each change that the last answer waits for, and gives that answer's row. What is to be
 * changed comes from the stored answer, and a second word on it is refused, so nothing is done twice.
 */
export async function recordDecisions(scope: Scope, conversationId: string, decisions: Decision[]): Promise<number> {
  allowedProject(scope, "write");
  const where = { ...ownConversations(scope), conversationId };
  const stale = new AppError(
    "conflict",
    "This answer no longer waits for these approvals. Reload the page, or ask again.",
  );
  const row = await db().chatMessage.findFirst({ where, orderBy: { id: "desc" } });
  const [message] = await readMessages(row ? [row] : []);
  if (!row || !message) throw stale;
  const parts = message.parts.map((part): UIMessage["parts"][number] => {
    if (part.type !== "dynamic-tool" || part.state !== "approval-requested") return part;
    const decision = decisions.find(({ id }) => id === part.approval.id);
    if (!decision) throw stale;
    return { ...part, state: "approval-responded", approval: { ...part.approval, approved: decision.approved } };
  });
  if (parts.every((part, index) => part === message.parts[index])) throw stale;
  const data = { content: JSON.stringify({ ...message, parts }) };
  if ((await db().chatMessage.updateMany({ where: { id: row.id, content: row.content }, data })).count === 0)
    throw stale;
  return row.id;
}

export async function replaceMessage(scope: Scope, rowId: number, message: UIMessage): Promise<void> {
  const where = { ...ownConversations(scope), id: rowId };
  await db().chatMessage.updateMany({ where, data: { content: JSON.stringify(message) } });
}

export async function deleteConversation(scope: Scope, id: string): Promise<void> {
  await db().conversation.deleteMany({ where: { ...ownConversations(scope), id } });
}
