"use server";

import { saving } from "@/app/_lib/saving";
import type { FormState } from "@/components/ui/form";
import { setUnaskedWork } from "@/lib/actions/model-settings";

export async function setUnaskedWorkAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) =>
    setUnaskedWork(scope, { labelsClusters: form.has("labels"), reviewsSeverities: form.has("severities") }),
  );
}
