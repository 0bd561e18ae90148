import { z } from "zod";
import type { Transaction } from "@/lib/db/client";
import type { TurnRole } from "@/lib/db/generated/enums";
import { setPassages } from "@/lib/passages/store";
import { oneLine, shorten } from "@/lib/text";

const TITLE_CHARACTERS = 80;

export interface NewTurn {
  role: TurnRole;
  text: string;
  message?: string;
  metadata?: string;
  createdAt?: Date;
}

export const titleOf = (text: string) => shorten(oneLine(text), TITLE_CHARACTERS);

/** Instructions and tools' output are kept, but nobody is looking for them. */
export async function indexTurn(tx: Transaction, projectId: number, { id, role, text }: NewTurn & { id: number }) {
  const isSought = role !== "system" && role !== "tool" && text.trim();
  await setPassages(tx, projectId, ["turnId", id], isSought ? [{ context: "", text }] : []);
}

export async function addTurn(tx: Transaction, conversation: { id: number; projectId: number }, turn: NewTurn) {
  const stored = await tx.turn.create({ data: { conversationId: conversation.id, ...turn } });
  await indexTurn(tx, conversation.projectId, { ...turn, id: stored.id });
  return stored;
}

const summarisedSchema = z.object({ metadata: z.object({ summary: z.object({ private: z.array(z.string()) }) }) });

/** What shows the gateway which of a turn's words are private: the tools' results behind it, or its summary's list. */
export function originOfTurn({ message }: { message: string | null }): unknown {
  const parsed: unknown = message && JSON.parse(message);
  return [parsed, summarisedSchema.safeParse(parsed).data?.metadata.summary.private.map((user) => ({ user }))];
}
