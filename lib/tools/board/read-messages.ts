import { z } from "zod";
import { readMessages } from "@/lib/board/messages";
import { rowIdSchema, rowIdTextSchema } from "@/lib/db/client";
import { readTime } from "@/lib/formats/time/moment";
import { lineSchema } from "@/lib/passages/prose";
import { cappedLimit, defineTool } from "../define-tool";
import { MESSAGE_COLUMNS, messageRow } from "./board-columns";

const ADVICE = "must be a message_id, a time in ISO 8601, or a span such as 1h";

/** A model may well put an id in quotes. */
const afterOf = (given: number | string | undefined) =>
  typeof given === "string" ? (rowIdTextSchema.safeParse(given).data ?? readTime(given)) : given;

export const readMessagesTool = defineTool({
  name: "read_messages",
  description: "The messages to an agent or to all, the oldest first. Reading changes nothing.",
  input: {
    agent: lineSchema,
    after: z
      .union([rowIdSchema, z.string()], { error: ADVICE })
      .refine((given) => afterOf(given) !== undefined, ADVICE)
      .optional()
      .describe("The last message_id that you read, or a time"),
    limit: cappedLimit(50, 200),
  },
  columns: MESSAGE_COLUMNS,
  async run(scope, { agent, after, limit }) {
    const { messages, total } = await readMessages(scope, agent, { after: afterOf(after), limit });
    return { rows: messages.map(messageRow), total };
  },
});
