import type { Scope } from "@/lib/auth/scope";
import { storedRules } from "./get-rules";
import { type CompiledRules, compileRules } from "@/lib/rules/compile";
import { combineRules, type Rules, rulesSchema } from "@/lib/rules/schema";

const MOST_KEPT = 100;
/** By their text, so that a change made through any process counts. */
const compiled = new Map<string, CompiledRules>();

export async function projectRules(scope: Scope, extra?: Rules): Promise<CompiledRules> {
  return compiledRules(await storedRules(scope), extra);
}

/** @param extra What a command brings from its config file and flags. */
export function compiledRules(stored: string, extra?: Rules): CompiledRules {
  const key = stored + JSON.stringify(extra);
  let rules = compiled.get(key);
  if (!rules) {
    const own = rulesSchema.parse(JSON.parse(stored));
    if (compiled.size >= MOST_KEPT) compiled.clear();
    compiled.set(key, (rules = compileRules(extra ? combineRules(extra, own) : own)));
  }
  return rules;
}
