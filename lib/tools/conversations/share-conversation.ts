import { z } from "zod";
import { shareConversation } from "@/lib/conversations/write";
import { AppError } from "@/lib/errors";
import { defineTool } from "../define-tool";
import { idOf, NOT_BEGUN, whichConversation } from "./conversation-columns";

export const shareConversationTool = defineTool({
  name: "share_conversation",
  description: "Let everyone in the project read a conversation of your own, or make it private again.",
  writes: { idempotent: true, destructive: false },
  input: { ...whichConversation, shared: z.boolean().default(true) },
  columns: { conversation_id: "integer", title: "string", is_shared: "boolean" },
  async run(scope, { shared, ...which }) {
    const id = await idOf(scope, which);
    if (id === undefined) throw new AppError("not_found", `${NOT_BEGUN} Append to it first.`);
    const { title, isShared } = await shareConversation(scope, id, shared);
    return { rows: [{ conversation_id: id, title, is_shared: isShared }] };
  },
});
