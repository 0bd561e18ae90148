import type { Scope } from "@/lib/auth/scope";
import { conversationNamed } from "@/lib/conversations/read";
import { rowIdSchema } from "@/lib/db/client";
import type { Turn } from "@/lib/db/generated/client";
import { AppError } from "@/lib/errors";
import { lineSchema } from "@/lib/passages/prose";
import type { Row } from "../define-tool";

export const TURN_COLUMNS = {
  conversation_id: "integer",
  turn_id: "integer",
  role: "string",
  content: "string",
  metadata: "string",
  said_at: "timestamp",
} as const;

export function turnRow({
  id,
  conversationId,
  role,
  text,
  metadata,
  createdAt,
}: Omit<Turn, "message">): Row<typeof TURN_COLUMNS> {
  return { conversation_id: conversationId, turn_id: id, role, content: text, metadata, said_at: createdAt };
}

export const whichConversation = {
  conversation: lineSchema.optional().describe("Your own name for one of yours"),
  conversation_id: rowIdSchema.optional().describe("Instead, from a search"),
};

/** Undefined for a name under which none has begun. */
export async function idOf(
  scope: Scope,
  { conversation, conversation_id }: { conversation?: string; conversation_id?: number },
) {
  if ((conversation === undefined) === (conversation_id === undefined))
    throw new AppError("invalid_input", "Give either conversation or conversation_id.");
  return conversation === undefined ? conversation_id : conversationNamed(scope, conversation);
}

export const NOT_BEGUN = "You have no conversation of that name.";
