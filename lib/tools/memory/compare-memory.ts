import { compareVersions, type Piece } from "@/lib/memory/compare";
import { versionSchema } from "@/lib/memory/write";
import { lineSchema } from "@/lib/passages/prose";
import { defineTool } from "../define-tool";

const marked = ({ value, added, removed }: Piece) => (added ? `{+${value}+}` : removed ? `[-${value}-]` : value);

export const compareMemoryTool = defineTool({
  name: "compare_memory",
  description:
    "What differs between two versions of an entry: a row for each field, with [-removed-] and {+added+} words.",
  input: {
    key: lineSchema,
    from_version: versionSchema,
    to_version: versionSchema.optional().describe("By default the current"),
  },
  columns: { field: "string", before: "string", after: "string", difference: "string" },
  async run(scope, { key, from_version, to_version }) {
    const { from, to, changes } = await compareVersions(scope, key, from_version, to_version);
    return {
      rows: changes.map((change) => ({ ...change, difference: change.pieces.map(marked).join("") })),
      note: changes.length === 0 ? `Versions ${from.version} and ${to.version} say the same.` : undefined,
    };
  },
});
