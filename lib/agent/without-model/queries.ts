import type { Scope } from "@/lib/auth/scope";
import { isAppError } from "@/lib/errors";
import { listSavedTools } from "@/lib/explore/saved-tools/read";
import { markdownText } from "@/lib/markdown";
import { type DataType, isNumber } from "@/lib/plan/types";
import { formatCount, plural } from "@/lib/text";
import type { Tool } from "@/lib/tools/define-tool";
import { runSqlTool } from "@/lib/tools/explore/run-sql";
import { toolOfSaved } from "@/lib/tools/explore/saved";
import type { Call } from "./calls";

const IS_SQL = /^\s*(?:select\b[^]*\bfrom\s|with\s+\w+\s+as\s*\()/i;
const ARGUMENT = /(\w+) ?= ?(.*?)(?=,?\s+\w+ ?=|$)/gs;

/** "events by severity severity=warn". A word that is among a parameter's allowed values needs no name. */
async function savedCall(scope: Scope, words: string): Promise<[Tool, object] | undefined> {
  const spoken = `${words
    .toLowerCase()
    .replace(/^\W*(?:(?:please|run|call|show)\s+)*/, "")
    .replace(/[^a-z\d]+/g, "_")}_`;
  const [saved] = (await listSavedTools(scope))
    // A name of one word may well begin another question.
    .filter(
      ({ name }) =>
        spoken.startsWith(`${name}_`) &&
        (name.includes("_") || /^(?:\W*(?:run|call)\s|\W*\w+\W*$|\w+\s+\w+ ?=)/i.test(words)),
    )
    .sort((a, b) => b.name.length - a.name.length);
  if (!saved) return undefined;
  const named = new Map(
    [...words.trim().matchAll(ARGUMENT)].map(([, name, text = ""]) => [name, text.replace(/^(["'])(.*)\1$/s, "$2")]),
  );
  const rest = spoken.slice(saved.name.length).split("_");
  const given = saved.parameters.flatMap(({ name, type, allowed_values: allowed }) => {
    const text = named.get(name);
    const value =
      text === undefined
        ? allowed?.find((each) => typeof each === "string" && rest.includes(each.toLowerCase()))
        : spelledAs(type, text);
    return value === undefined ? [] : [[name, value] as const];
  });
  const limit = named.has("limit") && { limit: Number(named.get("limit")) };
  return [toolOfSaved(saved), { ...Object.fromEntries(given), ...limit }];
}

function spelledAs(type: DataType, text: string): unknown {
  if (type.kind === "array") return text.split(",").map((item) => spelledAs(type.item, item.trim()));
  if (type.kind === "boolean") return /^(?:true|yes)$/i.test(text);
  return isNumber(type) ? Number(text) : text;
}

/** The answer to SQL, or to the name of a saved tool. Undefined for any other question. */
export async function queried(call: Call, scope: Scope, words: string): Promise<string | undefined> {
  const asked: [Tool, object] | undefined = IS_SQL.test(words)
    ? [runSqlTool, { sql: words }]
    : await savedCall(scope, words);
  if (!asked) return undefined;
  try {
    const { returned_result_count: shown, total_result_count: total } = await call(...asked);
    const rows = total > shown ? `The first ${shown} of ${formatCount(total)} rows` : plural(total, "row");
    return `${rows} from \`${asked[0].name}\`.`;
  } catch (error) {
    if (isAppError(error) && error.code !== "internal") return markdownText(error.message);
    throw error;
  }
}
