import { forgetConversation } from "@/lib/conversations/write";
import { defineTool } from "../define-tool";
import { idOf, NOT_BEGUN, whichConversation } from "./conversation-columns";

export const forgetConversationTool = defineTool({
  name: "forget_conversation",
  description: "Remove a conversation of your own. This cannot be undone.",
  writes: { idempotent: true, destructive: true },
  input: whichConversation,
  columns: { conversation_id: "integer", title: "string" },
  async run(scope, which) {
    const id = await idOf(scope, which);
    if (id === undefined) return { rows: [], note: NOT_BEGUN };
    return { rows: [{ conversation_id: id, title: (await forgetConversation(scope, id)).title }] };
  },
});
