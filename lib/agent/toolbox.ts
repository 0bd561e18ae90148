import { dynamicTool, type JSONValue, type ToolSet, type UIMessage } from "ai";
import { z } from "zod";
import { LIMITS } from "@/lib/limits";
import type { Scope } from "@/lib/auth/scope";
import { toAppError } from "@/lib/errors";
import { allowedSets } from "@/lib/tools/allowed";
import { defineTool, type Tool } from "@/lib/tools/define-tool";
import { MORE_TOOLS } from "@/lib/tools/explore/save-tool";
import { SET_DESCRIPTIONS, SET_NAMES, type SetName } from "@/lib/tools/sets";
import { lineageLines, tableSchema, withoutVectors } from "@/lib/tools/table";
import { wordsOf } from "./messages";

/** Wordings that call for a set. A miss costs one step, in which the model asks for it. */
const CALLS_FOR: Record<SetName, RegExp> = {
  issues: /^/,
  triage: /\b(?:resolve|ignore|(?:un|re)?assign|snooze|mute|close|reopen|comment|mark|note that)\b/i,
  logs: /\b(?:logs?|lines?|raw|coverage|(?:un)?pars\w+|only|cluster \d|traceback)\b|\n\s+at /i,
  grouping: /\b(?:merge|split|group\w*|duplicates?|fingerprints?|undo|suggestions?|same (?:issue|problem|bug))/i,
  code: /\b(?:fix|patch|code|commits?|diff|source|files?|why|cause[ds]?|blame|changed?|behind)\b/i,
  knowledge:
    /\b(?:runbooks?|post-?mortems?|doc(?:ument)?s?|transcripts?|handbook|procedure|how (?:do|to|should)|(?:seen|happened) \w+ before)\b/i,
  memory: /\b(?:remember|recall|forget|memory|owns?|owner|keep in mind)\b/i,
  conversations: /\b(?:conversations?|chats?|discuss\w*|talk\w*|(?:I|we) ask\w*)\b/i,
  board: /\b(?:tasks?|board|findings?|agents?|working on)\b/i,
  explore:
    /\b(?:sql|quer(?:y|ies)|select|tables?|classify|percentiles?|median|average|per (?:hour|day|week|user)|by cause)\b/i,
  tables: /\b(?:sav(?:e|ing)|csv|views?|as a (?:tool|table))\b/i,
  saved: /^/,
};

/** Without the column types and the empty cells, which tell a model nothing. */
export function forModel(output: unknown): JSONValue {
  const table = withoutVectors(tableSchema.parse(output));
  const { rows, total_result_count, note } = table;
  const filled = rows.map((row) =>
    Object.fromEntries(Object.entries(row).filter(([, cell]) => cell !== null && cell !== "")),
  );
  let size = 0;
  // The gateway would cut the rest, but only after the cost of masking it.
  const kept = filled.filter(
    (row, index) => (size += JSON.stringify(row).length) <= LIMITS.toolResultCharacters || index === 0,
  );
  const cut = kept.length < rows.length && `Cut to fit: ${kept.length} of ${rows.length} rows. Ask for less at a time.`;
  // The note comes first, so that it survives a cut.
  return {
    note: [note, cut].filter(Boolean).join(" ") || undefined,
    total_rows: total_result_count,
    rows: kept,
    lineage: table.lineage && lineageLines(table),
  };
}

/** The tools that the scope allows. The model is told only of those that the conversation calls for, and can ask for more. */
export async function toolboxFor(scope: Scope, messages: UIMessage[]) {
  const sets = await allowedSets(scope);
  const setOf = (name: string) => SET_NAMES.find((set) => sets.get(set)?.some((tool) => tool.name === name));
  const asked = messages.flatMap((message) => (message.role === "user" ? wordsOf(message) : [])).join("\n");
  const used = messages.flatMap(({ parts }) =>
    parts.flatMap((part) => (part.type === "dynamic-tool" ? part.toolName : [])),
  );
  const offered = new Set([...SET_NAMES.filter((set) => CALLS_FOR[set].test(asked)), ...used.map(setOf)]);
  const others = [...sets.keys()].filter((set) => !offered.has(set));

  const moreTools = defineTool({
    name: MORE_TOOLS,
    description: `Get another set of tools. ${others.map((set) => `${set}: ${SET_DESCRIPTIONS[set]}.`).join(" ")}`,
    input: { set: z.enum(others.length > 0 ? others : SET_NAMES) },
    columns: { tool: "string" },
    run(_, { set }) {
      offered.add(set);
      return Promise.resolve({ rows: (sets.get(set) ?? []).map(({ name }) => ({ tool: name })) });
    },
  });

  const all: Tool[] = [...[...sets.values()].flat(), moreTools];
  const tools: ToolSet = Object.fromEntries(
    all.map(({ name, description, input, run }) => [
      name,
      dynamicTool({
        description,
        inputSchema: input,
        execute: (given, { abortSignal }) =>
          run(scope, given, abortSignal).catch((error: unknown) => Promise.reject(toAppError(error))),
        toModelOutput: ({ output }) => ({ type: "json", value: forModel(output) }),
      }),
    ]),
  );
  return {
    tools,
    isOffered: (name: string) => (name === moreTools.name ? others.length > 0 : offered.has(setOf(name))),
    needsApproval: (name: string) => !all.find((tool) => tool.name === name)?.hints.readOnly,
  };
}
