import { generateId } from "ai";
import { z } from "zod";
import { conversationIdSchema } from "@/lib/queries/conversations";
import { textArgument } from "@/lib/tools/arguments";

const messageSchema = z.object({
  role: z.string(),
  parts: z.array(z.object({ text: z.string().optional() })),
});

/** What the `ai` SDK's chat client sends. Only the last message counts, since the server keeps the rest. */
export const chatRequestSchema = z
  .object({ id: conversationIdSchema.default(generateId), messages: z.array(messageSchema) })
  .transform(({ id, messages }) => {
    const last = messages.at(-1);
    return { id, question: last?.role === "user" ? last.parts.map(({ text }) => text ?? "").join("\n") : "" };
  })
  .pipe(z.object({ id: z.string(), question: textArgument }));
