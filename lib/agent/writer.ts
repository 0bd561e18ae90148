import { generateId, type UIMessageStreamWriter } from "ai";

export type Writer = Pick<UIMessageStreamWriter, "write">;

export function writeText(writer: Writer, text: string): void {
  const id = generateId();
  writer.write({ type: "text-start", id });
  writer.write({ type: "text-delta", id, delta: text });
  writer.write({ type: "text-end", id });
}
