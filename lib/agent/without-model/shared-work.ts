import { markdownText } from "@/lib/markdown";
import { plural } from "@/lib/text";
import { listFindingsTool } from "@/lib/tools/board/list-findings";
import { listTasksTool } from "@/lib/tools/board/list-tasks";
import { recallTool } from "@/lib/tools/memory/recall";
import type { Call } from "./calls";

const LISTED = 10;
const OF_THE_BOARD =
  /^(?:what(?:'s| is) on the board|(?:show|list)(?: me)? the board|(?:what|which|show|list|any)(?: me| the| open)* tasks(?: are open| are there)?)$/i;
const OF_MEMORY = /^(?:what (?:do|did) (?:you|we) remember|(?:show|list)(?: me| the| your)* memory)$/i;
const OF_FINDINGS =
  /^(?:what (?:did|has|have) (?:the agents|(?<agent>\S+)) (?:find|found)(?: out)?|(?:show|list|any)(?: me| the)* findings)$/i;
const NO_AGENT = /^(?:we|you|they|anyone|anybody)$/i;
const FORGET = /^(?:please )?forget\b/i;

const NOT_FORGOTTEN =
  "Nothing was forgotten: without a model, chat removes nothing. Use the Memory page, or the tool `forget`.";

/** Answers a request for a list of the board or of memory. Undefined for any other question. */
export async function sharedWork(call: Call, question: string): Promise<string | undefined> {
  const asked = question.trim().replace(/ ?[?.!]{1,3}$/, "");
  const count = async (...[tool, input]: Parameters<Call>) =>
    (await call(tool, { ...input, limit: LISTED })).total_result_count;
  if (FORGET.test(asked)) return NOT_FORGOTTEN;
  if (OF_THE_BOARD.test(asked)) return `The board has **${plural(await count(listTasksTool, {}), "task")}**.`;
  if (OF_MEMORY.test(asked)) return `Memory has **${plural(await count(recallTool, {}), "key")}**.`;
  const findings = OF_FINDINGS.exec(asked);
  if (!findings) return undefined;
  const agent = NO_AGENT.test(findings.groups?.agent ?? "") ? undefined : findings.groups?.agent;
  const found = plural(await count(listFindingsTool, { agent }), "finding");
  return `${agent ? `${markdownText(agent)} has` : "Agents have"} shared **${found}**.`;
}
