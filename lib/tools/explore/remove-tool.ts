import { removeTool, toolNameSchema } from "@/lib/explore/saved-tools/write";
import { defineTool } from "../define-tool";

export const removeToolTool = defineTool({
  name: "remove_tool",
  description: "Remove a tool that was saved with save_tool.",
  writes: { idempotent: true, destructive: true },
  input: { name: toolNameSchema },
  columns: { name: "string" },
  run: (scope, { name }) => removeTool(scope, name).then(() => ({ rows: [{ name }] })),
});
