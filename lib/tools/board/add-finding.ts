import { addFinding, newFindingShape } from "@/lib/board/findings";
import { defineTool } from "../define-tool";
import { FINDING_COLUMNS, findingRow } from "./board-columns";

export const addFindingTool = defineTool({
  name: "add_finding",
  description: "Share what you have found out with other agents and the team, with your confidence in it from 0 to 1.",
  writes: { idempotent: false, destructive: false },
  input: newFindingShape,
  columns: FINDING_COLUMNS,
  run: async (scope, input) => ({ rows: [findingRow(await addFinding(scope, input))] }),
});
