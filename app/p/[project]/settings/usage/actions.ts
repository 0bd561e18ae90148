"use server";

import { saving } from "@/app/_lib/saving";
import type { FormState } from "@/components/ui/form";
import { setBudgets } from "@/lib/actions/model-settings";

export async function setBudgetsAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) => setBudgets(scope, Object.fromEntries(form)));
}
