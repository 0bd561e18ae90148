import { remember, rememberShape } from "@/lib/memory/write";
import { defineTool } from "../define-tool";
import { ENTRY_COLUMNS, entryRow } from "./entry-columns";

export const rememberTool = defineTool({
  name: "remember",
  description:
    "Keep a fact or an entity (a service, an owner, a known cause) for the whole team and its agents. " +
    "Every write is a new version. To change an entry, recall it and pass its version as expected_version.",
  writes: { idempotent: false, destructive: false },
  input: rememberShape,
  columns: ENTRY_COLUMNS,
  run: async (scope, input) => ({ rows: [entryRow(await remember(scope, input))] }),
});
