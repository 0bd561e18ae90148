import { generateId, type UIMessage } from "ai";
import type { Metadata } from "./metadata";

export function textMessage(role: "user" | "assistant", text: string, metadata?: Metadata): UIMessage {
  return { id: generateId(), role, parts: [{ type: "text", text }], metadata };
}

export const questionMessage = (text: string, page?: string) =>
  textMessage("user", text, { askedAt: new Date().toISOString(), page });

export const wordsOf = ({ parts }: UIMessage) =>
  parts.flatMap((part) => (part.type === "text" ? part.text : [])).join("\n");
