import { forget, forgetShape } from "@/lib/memory/write";
import { defineTool } from "../define-tool";

export const forgetTool = defineTool({
  name: "forget",
  description: "Remove an entry of memory with all its versions. This cannot be undone.",
  writes: { idempotent: true, destructive: true },
  input: forgetShape,
  columns: { key: "string", version: "integer" },
  run: async (scope, input) => ({ rows: [await forget(scope, input)] }),
});
