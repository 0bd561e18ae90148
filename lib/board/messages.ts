import { z } from "zod";
import { audited } from "@/lib/auth/audited";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { parseInput } from "@/lib/errors";
import { lineSchema, maskerFor, proseSchema } from "@/lib/passages/prose";
import { agentSchema } from "./agents";

export const EVERYONE = "all";

export const messageShape = {
  from: agentSchema,
  to: lineSchema.describe(`An agent's name, or "${EVERYONE}"`),
  content: proseSchema,
};

/** Under the board's lock ids are committed in their order, so a reader who asks for those after one misses none. */
export async function sendMessage(scope: Scope, input: unknown) {
  const { from, to, ...given } = parseInput(z.object(messageShape), input);
  const content = (await maskerFor(scope)).text(given.content);
  return audited(scope, { area: "board", agent: from }, async ({ tx, projectId, record }) => {
    const message = await tx.agentMessage.create({ data: { projectId, sender: from, recipient: to, content } });
    await record("sent a message", `message ${message.id}, to ${to}`);
    return message;
  });
}

/** Those to an agent, and others' to all, the oldest first. @param after A message's id, or a time. */
export async function readMessages(
  scope: Scope,
  agent: string,
  { after, limit }: { after?: number | Date; limit: number },
) {
  const where = {
    projectId: allowedProject(scope, "read"),
    OR: [{ recipient: agent }, { recipient: EVERYONE, sender: { not: agent } }],
    ...(after instanceof Date ? { createdAt: { gt: after } } : { id: { gt: after } }),
  };
  const messages = await db().agentMessage.findMany({ where, orderBy: { id: "asc" }, take: limit });
  return { messages, total: await db().agentMessage.count({ where }) };
}

/** Between any agents, the latest first. */
export async function listAllMessages(scope: Scope, { limit, offset }: { limit: number; offset?: number }) {
  const where = { projectId: allowedProject(scope, "read") };
  const messages = await db().agentMessage.findMany({ where, orderBy: { id: "desc" }, take: limit, skip: offset });
  return { messages, total: await db().agentMessage.count({ where }) };
}
