import { generateId } from "ai";
import { z } from "zod";
import type { Said } from "@/lib/agent/chat";
import { parseInput } from "@/lib/errors";
import { conversationIdSchema } from "@/lib/conversations/chats";
import { storable } from "@/lib/text";
import { textArgument } from "@/lib/tools/arguments";

const partSchema = z.object({
  text: z.string().optional(),
  approval: z.object({ id: z.string(), approved: z.boolean().optional() }).optional(),
});

const requestSchema = z.object({
  id: conversationIdSchema.default(generateId),
  messages: z.array(z.object({ role: z.string(), parts: z.array(partSchema) })),
  page: z
    .string()
    .overwrite((page) => storable(page.slice(0, 2000)))
    .optional(),
});

/** What the `ai` SDK's chat client sends. Only the last message counts, since the server keeps the rest. */
export function readChatRequest(body: unknown): { id: string; said: Said } {
  const { id, messages, page } = parseInput(requestSchema, body);
  const { role, parts = [] } = messages.at(-1) ?? {};
  const decisions = parts.flatMap(({ approval }) =>
    approval?.approved === undefined ? [] : { id: approval.id, approved: approval.approved },
  );
  if (role === "assistant" && decisions.length > 0) return { id, said: { decisions } };
  const question = role === "user" ? parts.map(({ text }) => text ?? "").join("\n") : "";
  return { id, said: { ...parseInput(z.object({ question: textArgument }), { question }), page } };
}
