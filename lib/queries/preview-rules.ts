import { allowedProject, type Scope } from "@/lib/auth/scope";
import { compileRules } from "@/lib/rules/compile";
import { type PreviewedRecord, previewText } from "@/lib/rules/preview";
import type { Rules } from "@/lib/rules/schema";
import { sampleUnparsed } from "./sample-unparsed";

const SAMPLES = 12;

export type RulesPreview = Record<"pasted" | "unparsed", PreviewedRecord[]>;

/** What the rules make of some text, and of the project's recent raw records. Nothing is stored. */
export async function previewRules(scope: Scope, rules: Rules, pasted: string): Promise<RulesPreview> {
  allowedProject(scope, "admin");
  const compiled = compileRules(rules);
  const samples = await sampleUnparsed(scope, { limit: SAMPLES });
  // Each by itself: they come from different places, and read together one could pass for the rest of another.
  const unparsed = await Promise.all(samples.map(({ raw }) => previewText(compiled, raw)));
  return { pasted: await previewText(compiled, pasted), unparsed: unparsed.flat() };
}
