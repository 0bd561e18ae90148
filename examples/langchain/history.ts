import { BaseListChatMessageHistory } from "@langchain/core/chat_history";
import { type BaseMessage, mapStoredMessageToChatMessage, type StoredMessage } from "@langchain/core/messages";
import { z } from "zod";

const TURNS_PER_CALL = 100;
const ROLES: Record<string, string> = { human: "user", ai: "assistant", system: "system", tool: "tool" };
const REASONING = new Set(["thinking", "redacted_thinking", "reasoning"]);

const Page = z.object({
  rows: z.array(z.object({ turn_id: z.int(), role: z.string(), content: z.string(), metadata: z.string().nullable() })),
  total_result_count: z.int(),
});
type Turn = z.infer<typeof Page>["rows"][number];

/** SentryLens shows and searches the text. The rest, such as tool calls and content blocks, goes in the metadata. */
function toTurn(message: BaseMessage) {
  const { type, data } = message.toDict();
  // Reasoning is left out: SentryLens masks its signature as a secret, and the provider would refuse it back.
  const blocks = typeof message.content === "string" ? [] : message.content.filter(({ type }) => !REASONING.has(type));
  const isPlainText = blocks.every((block) => block.type === "text" && Object.keys(block).length === 2);
  const rest = { ...data, content: isPlainText ? undefined : blocks };
  return { role: ROLES[type] ?? "user", content: message.text, metadata: { langchain: { type, data: rest } } };
}

function toMessage({ role, content, metadata }: Turn): BaseMessage {
  const { langchain } = JSON.parse(metadata ?? "{}") as { langchain?: StoredMessage };
  // A turn that another program added has only its role and its text.
  const type = langchain?.type ?? (role === "assistant" ? "ai" : role === "system" ? "system" : "human");
  return mapStoredMessageToChatMessage({ type, data: { content, ...langchain?.data } } as StoredMessage);
}

/** A chat's history, kept as a conversation in SentryLens. The first message begins it. */
export class SentryLensChatHistory extends BaseListChatMessageHistory {
  lc_namespace = ["sentrylens", "chat_history"];
  // Private, so that logging or tracing the history never shows the token.
  readonly #options;

  constructor(options: { url: string; token: string; conversation: string }) {
    super();
    this.#options = options;
  }

  async getMessages(): Promise<BaseMessage[]> {
    const turns: Turn[] = [];
    for (;;) {
      const page = Page.parse(await this.#call("read_conversation", { after: turns.at(-1)?.turn_id }));
      turns.push(...page.rows);
      // The total counts the turns that follow `after`.
      if (page.rows.length >= page.total_result_count) return turns.map(toMessage);
    }
  }

  addMessage(message: BaseMessage): Promise<void> {
    return this.addMessages([message]);
  }

  /** The turns of one call are stored together or not at all, so a question is not parted from its answer. */
  override async addMessages(messages: BaseMessage[]): Promise<void> {
    for (let start = 0; start < messages.length; start += TURNS_PER_CALL)
      await this.#call("append_conversation", { turns: messages.slice(start, start + TURNS_PER_CALL).map(toTurn) });
  }

  override async clear(): Promise<void> {
    await this.#call("forget_conversation");
  }

  async #call(tool: string, input: object = {}): Promise<unknown> {
    const { url, token, conversation } = this.#options;
    const response = await fetch(new URL(`/api/v1/tools/${tool}`, url), {
      method: "POST",
      headers: { authorization: `Bearer ${token}`, "content-type": "application/json" },
      body: JSON.stringify({ conversation, ...input }),
    });
    if (!response.ok) throw new Error(`${tool} failed with ${response.status}: ${await response.text()}`);
    return response.json();
  }
}
