import { isTextUIPart, type UIMessage } from "ai";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import { storable } from "@/lib/text";
import { ownChats, readMessages } from "./chats";
import { addTurn, indexTurn, titleOf } from "./turns";

function turnOf(message: UIMessage) {
  const text = storable(message.parts.flatMap((part) => (isTextUIPart(part) ? part.text : [])).join("\n\n"));
  return { role: message.role, text, message: JSON.stringify(message) };
}

/** The first message begins the conversation and gives it its title. */
export async function appendMessage(scope: Scope, name: string, message: UIMessage): Promise<void> {
  const key = { ...ownChats(scope), name };
  const turn = turnOf(message);
  await db().$transaction(async (tx) => {
    if (message.role === "user") {
      await tx.conversation.deleteMany({ where: { ...key, expiresAt: { lte: new Date() } } });
      await tx.conversation.createMany({ data: [{ ...key, title: titleOf(turn.text) }], skipDuplicates: true });
    }
    // An answer whose conversation was deleted while it streamed has nowhere to go.
    const [conversation] = await tx.conversation.updateManyAndReturn({ where: key, data: { updatedAt: new Date() } });
    if (conversation) await addTurn(tx, conversation, turn);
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
export async function recordDecisions(scope: Scope, name: string, decisions: Decision[]): Promise<number> {
  allowedProject(scope, "write");
  const where = { conversation: { ...ownChats(scope), name } };
  const stale = new AppError(
    "conflict",
    "This answer no longer waits for these approvals. Reload the page, or ask again.",
  );
  const row = await db().turn.findFirst({ where, orderBy: { id: "desc" } });
  const [message] = await readMessages(row ? [row] : []);
  if (!row || !message) throw stale;
  const parts = message.parts.map((part): UIMessage["parts"][number] => {
    if (part.type !== "dynamic-tool" || part.state !== "approval-requested") return part;
    const decision = decisions.find(({ id }) => id === part.approval.id);
    if (!decision) throw stale;
    return { ...part, state: "approval-responded", approval: { ...part.approval, approved: decision.approved } };
  });
  if (parts.every((part, index) => part === message.parts[index])) throw stale;
  const data = { message: JSON.stringify({ ...message, parts }) };
  if ((await db().turn.updateMany({ where: { id: row.id, message: row.message }, data })).count === 0) throw stale;
  return row.id;
}

export async function replaceMessage(scope: Scope, rowId: number, message: UIMessage): Promise<void> {
  const [where, data] = [{ conversation: ownChats(scope), id: rowId }, turnOf(message)];
  await db().$transaction(async (tx) => {
    if ((await tx.turn.updateMany({ where, data })).count > 0)
      await indexTurn(tx, scope.projectId, { ...data, id: rowId });
  });
}
