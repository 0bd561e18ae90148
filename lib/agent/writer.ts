import { generateId, type UIMessageStreamWriter } from "ai";
import type { Metadata } from "./metadata";

export type Writer = Pick<UIMessageStreamWriter, "write">;

export function writeText(writer: Writer, text: string): void {
  const id = generateId();
  writer.write({ type: "text-start", id });
  writer.write({ type: "text-delta", id, delta: text });
  writer.write({ type: "text-end", id });
}

export function writeMetadata(writer: Writer, messageMetadata: Metadata): void {
  writer.write({ type: "message-metadata", messageMetadata });
}
