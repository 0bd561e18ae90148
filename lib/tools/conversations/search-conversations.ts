import { searchTurns } from "@/lib/conversations/search";
import { queryOf } from "@/lib/passages/query";
import { shorten } from "@/lib/text";
import { betweenOf, spanArguments, textArgument } from "../arguments";
import { cappedLimit, defineTool } from "../define-tool";

const CHARACTERS = 2000;

export const searchConversationsTool = defineTool({
  name: "search_conversations",
  description: "The turns of your own and shared conversations that are closest to a query, by meaning and words.",
  input: { query: textArgument, ...spanArguments, limit: cappedLimit(10, 50) },
  columns: {
    conversation_id: "integer",
    title: "string",
    turn_id: "integer",
    role: "string",
    content: "string",
    said_at: "timestamp",
    score: "float",
  },
  async run(scope, { query: words, limit, ...span }) {
    const query = await queryOf(scope, words);
    const found = await searchTurns(scope, query, { ...betweenOf(span), limit });
    return {
      rows: found.map((turn) => ({
        ...turn,
        conversation_id: turn.conversationId,
        turn_id: turn.turnId,
        content: shorten(turn.text, CHARACTERS),
        said_at: turn.createdAt,
      })),
      note: query.note,
    };
  },
});
