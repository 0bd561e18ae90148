import { appendShape, appendTurns } from "@/lib/conversations/write";
import { defineTool } from "../define-tool";
import { TURN_COLUMNS, turnRow } from "./conversation-columns";

export const appendConversationTool = defineTool({
  name: "append_conversation",
  description: "Add turns to a conversation of your own. It is private to you and to the person who made your token.",
  writes: { idempotent: false, destructive: false },
  input: appendShape,
  columns: TURN_COLUMNS,
  run: async (scope, input) => ({ rows: (await appendTurns(scope, input)).turns.map(turnRow) }),
});
