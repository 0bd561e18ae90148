"use server";

import { refresh } from "next/cache";
import { z } from "zod";
import { requireProject } from "@/app/_lib/session";
import { PASTED_CHARACTERS } from "@/components/rules/pasted";
import type { RulesAnswer } from "@/components/rules/use-preview";
import { saveRules } from "@/lib/actions/rules";
import type { Scope } from "@/lib/auth/scope";
import { parseInput, toAppError } from "@/lib/errors";
import { previewGrouping } from "@/lib/queries/preview-grouping";
import { previewRules } from "@/lib/queries/preview-rules";
import { checkDraft, checkGrouping } from "@/lib/rules/draft";
import type { Rules } from "@/lib/rules/schema";

async function withRules<Preview>(
  slug: string,
  check: () => ReturnType<typeof checkDraft>,
  work: (scope: Scope, rules: Rules) => Promise<RulesAnswer<Preview>>,
): Promise<RulesAnswer<Preview>> {
  const { scope } = await requireProject(slug);
  try {
    const checked = check();
    return "faults" in checked ? checked : await work(scope, checked.rules);
  } catch (error) {
    return { error: toAppError(error).message };
  }
}

export async function previewRulesAction(slug: string, draft: unknown, pasted: unknown) {
  return withRules(
    slug,
    () => checkDraft(draft),
    async (scope, rules) => ({
      preview: await previewRules(scope, rules, parseInput(z.string().max(PASTED_CHARACTERS), pasted)),
    }),
  );
}

export async function previewGroupingAction(slug: string, issueId: unknown, rows: unknown) {
  return withRules(
    slug,
    () => checkGrouping(rows),
    async (scope, { grouping }) => ({
      preview: await previewGrouping(scope, grouping, parseInput(z.int32().optional(), issueId)),
    }),
  );
}

export async function saveRulesAction(slug: string, draft: unknown): Promise<RulesAnswer> {
  return withRules(
    slug,
    () => checkDraft(draft),
    async (scope, rules) => {
      await saveRules(scope, rules);
      refresh();
      return {};
    },
  );
}
