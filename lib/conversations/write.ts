import { z } from "zod";
import { actorOf, auditIn } from "@/lib/auth/audit";
import { audited } from "@/lib/auth/audited";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, type Transaction } from "@/lib/db/client";
import { AppError, parseInput } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { expiryOf, expirySchema, lineSchema, maskerFor, metadataSchema, proseOf } from "@/lib/passages/prose";
import { plural } from "@/lib/text";
import { ownConversations, ownerOf } from "./access";
import { addTurn, titleOf } from "./turns";
import { dropRunsOverTurns } from "./withhold";

export const appendShape = {
  conversation: lineSchema.describe("Your own name for it, such as a thread's id. A new name begins one."),
  turns: z
    .array(
      z.strictObject({
        role: z.enum(["user", "assistant", "system", "tool"]),
        content: proseOf(LIMITS.turnCharacters),
        metadata: metadataSchema.optional(),
      }),
    )
    .min(1)
    .max(LIMITS.turnsPerCall),
  title: lineSchema.optional().describe("By default its first question"),
  topic: lineSchema.optional().describe("By default it is grouped by meaning"),
  expires: expirySchema.optional().describe('For a short-term one: a span such as 2h, a time, or "never"'),
};

/** Adds turns to a conversation of the caller's own, all or none, and next to each other. */
export async function appendTurns(scope: Scope, input: unknown) {
  const { conversation: name, turns, ...given } = parseInput(z.object(appendShape), input);
  const mask = await maskerFor(scope);
  const masked = turns.map(({ role, content, metadata }) => ({
    role,
    text: mask.text(content),
    metadata: mask.json(metadata),
  }));
  const opening = masked.find(({ role }) => role === "user")?.text ?? "";
  const key = { ...ownerOf(scope), name };
  const data = { title: mask.text(given.title), topic: mask.text(given.topic), expiresAt: expiryOf(given.expires) };

  return audited(scope, { area: "memory" }, async ({ tx, record }) => {
    await tx.conversation.deleteMany({ where: { ...key, expiresAt: { lte: new Date() } } });
    const conversation = await tx.conversation.upsert({
      where: { projectId_userId_token_name: key },
      create: { ...key, ...data, title: data.title ?? (titleOf(opening) || name) },
      update: { ...data, updatedAt: new Date() },
    });
    const stored = [];
    for (const turn of masked) stored.push(await addTurn(tx, conversation, turn));
    await record("appended to a conversation", `${plural(turns.length, "turn")} to conversation ${conversation.id}`);
    return { conversation, turns: stored };
  });
}

/** A viewer has chats too, and may delete them. Neither their names nor their titles go into the log. */
function changeOwn(scope: Scope, id: number, action: string, change: (tx: Transaction) => Promise<unknown>) {
  return db().$transaction(async (tx) => {
    const conversation = await tx.conversation.findFirst({ where: { id, ...ownConversations(scope) } });
    if (!conversation)
      throw new AppError("not_found", `You have no conversation ${id} of your own. Search conversations for its id.`);
    await change(tx);
    const actor = await actorOf(scope, tx);
    await auditIn(tx, scope.projectId, { area: "memory", actor, action, detail: `conversation ${id}` });
    return conversation;
  });
}

/** Everyone who may read the project can read a shared conversation, and what is added to it later. */
export async function shareConversation(scope: Scope, id: number, isShared: boolean) {
  // What is shared reaches other people's agents, as memory does.
  if (isShared) allowedProject(scope, "write");
  const action = isShared ? "shared a conversation" : "made a conversation private";
  const conversation = await changeOwn(scope, id, action, async (tx) => {
    if (!isShared) await dropRunsOverTurns(tx, scope.projectId);
    return tx.conversation.updateMany({ where: { id }, data: { isShared } });
  });
  return { ...conversation, isShared };
}

export function forgetConversation(scope: Scope, id: number) {
  return changeOwn(scope, id, "forgot a conversation", async (tx) => {
    await dropRunsOverTurns(tx, scope.projectId);
    return tx.conversation.deleteMany({ where: { id } });
  });
}
