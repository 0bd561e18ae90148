import type { Scope } from "@/lib/auth/scope";
import { AppError } from "@/lib/errors";
import { markdownBlock } from "@/lib/markdown";
import { type Table, tableSchema, toMarkdown } from "@/lib/tools/table";
import { answer, type Turn } from "./answer";
import { metadataOf } from "./metadata";

interface Options {
  /** For an answer made without a model: how to write its tables and its Markdown. */
  style?: { table: (table: Table) => string; text: (markdown: string) => string };
  onText?: (text: string) => void;
  onToolCall?: (name: string, input: unknown) => void;
}

/** The whole answer as Markdown, for readers that cannot show a tool's table themselves. */
export async function answerAsText(
  scope: Scope,
  turn: Turn,
  { onText, onToolCall, style }: Options = {},
): Promise<string> {
  let whole = "";
  let withoutModel = false;
  const add = (text: string) => {
    whole += text;
    onText?.(text);
  };
  const beginParagraph = () => whole && add("\n\n");

  for await (const chunk of answer(scope, turn)) {
    if (chunk.type === "error") throw new AppError(withoutModel ? "internal" : "model_failed", chunk.errorText);
    if (chunk.type === "message-metadata")
      withoutModel ||= metadataOf({ metadata: chunk.messageMetadata }).withoutModel === true;
    if (chunk.type === "text-start") beginParagraph();
    if (chunk.type === "text-delta") add(withoutModel && style ? style.text(chunk.delta) : chunk.delta);
    if (chunk.type === "tool-input-available") onToolCall?.(chunk.toolName, chunk.input);
    // A model puts what it read into words. Without one, the table is most of the answer.
    if (chunk.type === "tool-output-available" && withoutModel) {
      const table = tableSchema.parse(chunk.output);
      if (table.rows.length === 0) continue;
      beginParagraph();
      // Originals are too long for a cell and say all that the other cells do, so they stand in for the table.
      const originals = table.rows.flatMap(({ raw }) => raw ?? []).join("\n");
      if (originals) {
        add(style ? originals : markdownBlock(originals));
        if (table.note) add(`\n\n${table.note}`);
      } else {
        const table_schema = table.table_schema.filter(({ name }) => name !== "raw");
        add((style?.table ?? toMarkdown)({ ...table, table_schema }));
      }
    }
  }
  return whole;
}
