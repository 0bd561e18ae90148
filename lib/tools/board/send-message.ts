import { messageShape, sendMessage } from "@/lib/board/messages";
import { defineTool } from "../define-tool";
import { MESSAGE_COLUMNS, messageRow } from "./board-columns";

export const sendMessageTool = defineTool({
  name: "send_message",
  description: "Leave a message for another agent. The team can read it too.",
  writes: { idempotent: false, destructive: false },
  input: messageShape,
  columns: MESSAGE_COLUMNS,
  run: async (scope, input) => ({ rows: [messageRow(await sendMessage(scope, input))] }),
});
