import type { UIMessage } from "ai";
import { z } from "zod";
import type { Scope } from "@/lib/auth/scope";
import { AppError } from "@/lib/errors";
import { markdownBlock, markdownText } from "@/lib/markdown";
import { NO_USAGE, usageSchema } from "@/lib/models/usage";
import { cellText } from "@/lib/plan/text";
import { type Table, tableSchema, toMarkdown } from "@/lib/tools/table";
import { answer } from "./answer";
import { type Metadata, metadataOf, WAITING } from "./metadata";

export const textAnswerSchema = z.object({
  response: z.string().describe("The whole answer, as Markdown"),
  usage: usageSchema.extend({
    steps: z.int().describe("The model's turns or, without one, the tool calls"),
    tool_calls: z.array(z.string()),
  }),
});

/** Their rows are too wide to read as text, and an answer without a model says all that they do. */
const PUT_INTO_WORDS = ["get_issue", "investigate_issue"];

interface Options {
  signal?: AbortSignal;
  /** For an answer made without a model: how to write its tables and its Markdown. */
  style?: { table: (table: Table) => string; text: (markdown: string) => string };
  onText?: (text: string) => void;
  onToolCall?: (name: string, input: unknown) => void;
  onWait?: (reason: string) => void;
}

/** Originals are too long for a cell and say all that the other cells do, so they stand in for the table. */
function tableAsText(table: Table, style: Options["style"]): string {
  if (table.steps) return (style?.table ?? toMarkdown)(table);
  const originals = table.rows.flatMap(({ raw }) => cellText(raw) || []).join("\n");
  if (originals) return [style ? originals : markdownBlock(originals), table.note].filter(Boolean).join("\n\n");
  const table_schema = table.table_schema.filter(({ name }) => name !== "raw");
  return (style?.table ?? toMarkdown)({ ...table, table_schema });
}

/** The whole answer as Markdown, for readers that can neither show a tool's table nor approve a change. */
export async function answerAsText(
  scope: Scope,
  messages: UIMessage[],
  { signal, onText, onToolCall, onWait, style }: Options = {},
): Promise<z.infer<typeof textAnswerSchema>> {
  let [response, steps] = ["", 0];
  const calls = new Map<string, string>();
  const known: Metadata = {};
  const add = (text: string) => {
    response += text;
    onText?.(text);
  };
  const beginParagraph = () => response && add("\n\n");

  for await (const chunk of answer(scope, { messages, signal })) {
    if (chunk.type === "error") throw new AppError(known.failureCode ?? "internal", chunk.errorText);
    if (chunk.type === "message-metadata") Object.assign(known, metadataOf({ metadata: chunk.messageMetadata }));
    if (chunk.type === WAITING && typeof chunk.data === "string") onWait?.(chunk.data);
    if (chunk.type === "start-step") steps++;
    if (chunk.type === "text-start") beginParagraph();
    if (chunk.type === "text-delta") add(known.withoutModel && style ? style.text(chunk.delta) : chunk.delta);
    if (chunk.type === "tool-input-available") {
      calls.set(chunk.toolCallId, chunk.toolName);
      onToolCall?.(chunk.toolName, chunk.input);
    }
    if (chunk.type !== "tool-output-available") continue;
    const table = tableSchema.parse(chunk.output);
    const tool = calls.get(chunk.toolCallId) ?? "";
    const patch = tool === "propose_patch" && table.rows[0]?.diff;
    // A model puts what it read into words. Without one, the table is most of the answer.
    const shown = patch
      ? markdownBlock(cellText(patch))
      : known.withoutModel && table.rows.length > 0 && !PUT_INTO_WORDS.includes(tool) && tableAsText(table, style);
    if (!shown) continue;
    beginParagraph();
    add(shown);
  }
  const { usage = NO_USAGE, withoutModel, recalled } = known;
  // Without a model, the answer quotes each with its source.
  if (recalled && !withoutModel) {
    beginParagraph();
    add(`Recalled: ${[...new Set(recalled.map(({ label }) => markdownText(label)))].join("; ")}.`);
  }
  return { response, usage: { ...usage, steps: withoutModel ? calls.size : steps, tool_calls: [...calls.values()] } };
}
