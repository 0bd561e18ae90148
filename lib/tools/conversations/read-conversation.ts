import { listTurns } from "@/lib/conversations/read";
import { rowIdSchema } from "@/lib/db/client";
import { cappedLimit, defineTool } from "../define-tool";
import { idOf, NOT_BEGUN, TURN_COLUMNS, turnRow, whichConversation } from "./conversation-columns";

export const readConversationTool = defineTool({
  name: "read_conversation",
  description: "The turns of a conversation of your own, or of a shared one, the oldest first.",
  input: { ...whichConversation, after: rowIdSchema.optional().describe("A turn_id"), limit: cappedLimit(200, 200) },
  columns: TURN_COLUMNS,
  async run(scope, { after, limit, ...which }) {
    const id = await idOf(scope, which);
    if (id === undefined) return { rows: [], note: NOT_BEGUN };
    const { turns, total } = await listTurns(scope, id, { after, limit });
    return { rows: turns.map(turnRow), total };
  },
});
