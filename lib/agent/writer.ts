import { generateId, type UIMessageStreamWriter } from "ai";
import { type Metadata, type Recalled, recalledSchema } from "./metadata";

export type Writer = Pick<UIMessageStreamWriter, "write">;

export function writeText(writer: Writer, text: string): void {
  const id = generateId();
  writer.write({ type: "text-start", id });
  writer.write({ type: "text-delta", id, delta: text });
  writer.write({ type: "text-end", id });
}

/** Says what the answer draws on. */
export function writeRecalled(writer: Writer, recalled: Recalled[]): void {
  if (recalled.length > 0) writeMetadata(writer, { recalled: recalled.map((each) => recalledSchema.parse(each)) });
}

export function writeMetadata(writer: Writer, messageMetadata: Metadata): void {
  writer.write({ type: "message-metadata", messageMetadata });
}
