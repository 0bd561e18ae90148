import type { Scope } from "@/lib/auth/scope";
import { hasRepository } from "@/lib/repository/link";
import { TOOL_SETS } from "./catalog";
import type { Tool } from "./define-tool";
import { SET_NAMES, type SetName } from "./sets";

/** What is worth telling a model of: the tools that the scope has the right to, in the sets that the project can serve. */
export async function allowedSets(scope: Scope): Promise<Map<SetName, Tool[]>> {
  const isLinked = scope.rights.includes("read") && (await hasRepository(scope));
  return new Map(
    SET_NAMES.flatMap((set) => {
      const tools = TOOL_SETS[set].filter(({ right }) => scope.rights.includes(right));
      return tools.length > 0 && (set !== "code" || isLinked) ? [[set, tools]] : [];
    }),
  );
}
