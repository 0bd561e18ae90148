import type { Scope } from "@/lib/auth/scope";
import { listSavedTools } from "@/lib/explore/saved-tools/read";
import { hasRepository } from "@/lib/repository/link";
import { TOOL_SETS } from "./catalog";
import type { Tool } from "./define-tool";
import { toolOfSaved } from "./explore/saved";
import { SET_NAMES, type SetName } from "./sets";

/** What is worth telling a model of: the tools that the scope has the right to, in the sets that the project can serve. */
export async function allowedSets(scope: Scope): Promise<Map<SetName, Tool[]>> {
  const isLinked = scope.rights.includes("read") && (await hasRepository(scope));
  const saved = scope.rights.includes("read") ? (await listSavedTools(scope)).map(toolOfSaved) : [];
  return new Map(
    SET_NAMES.flatMap((set) => {
      const tools = (set === "saved" ? saved : TOOL_SETS[set]).filter(({ right }) => scope.rights.includes(right));
      return tools.length > 0 && (set !== "code" || isLinked) ? [[set, tools]] : [];
    }),
  );
}

/** A built-in tool, or else one that the project has saved. */
export async function findTool(scope: Scope, name: string, sets: readonly SetName[]) {
  const builtIn = sets.flatMap((set) => TOOL_SETS[set]).find((tool) => tool.name === name);
  if (builtIn ?? !sets.includes("saved")) return builtIn;
  return (await listSavedTools(scope, name)).map(toolOfSaved)[0];
}
