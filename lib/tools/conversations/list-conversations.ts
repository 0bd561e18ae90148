import { listByTopic } from "@/lib/conversations/search";
import { lineSchema } from "@/lib/passages/prose";
import { betweenOf, spanArguments } from "../arguments";
import { defineTool } from "../define-tool";

export const listConversationsTool = defineTool({
  name: "list_conversations",
  description: "Your own and shared conversations that have a turn in a span, grouped by topic, the latest first.",
  input: { ...spanArguments, topic: lineSchema.optional() },
  columns: {
    topic: "string",
    conversation_id: "integer",
    conversation: "string",
    title: "string",
    owner: "string",
    is_shared: "boolean",
    turns: "integer",
    updated_at: "timestamp",
  },
  async run(scope, { topic, ...span }) {
    const { conversations, total } = await listByTopic(scope, betweenOf(span));
    const groups = Map.groupBy(conversations, (conversation) => conversation.topic.toLowerCase());
    const chosen = topic ? (groups.get(topic.toLowerCase()) ?? []) : [...groups.values()].flat();
    return {
      rows: chosen.map((row) => ({
        ...row,
        conversation_id: row.id,
        conversation: row.name,
        is_shared: row.isShared,
        updated_at: row.updatedAt,
      })),
      total: topic ? chosen.length : total,
    };
  },
});
