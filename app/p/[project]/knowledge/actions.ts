"use server";

import { redirect } from "next/navigation";
import { idOf, saving } from "@/app/_lib/saving";
import type { FormState } from "@/components/ui/form";
import { removeDocument } from "@/lib/knowledge/documents";
import { links } from "@/lib/links";

export async function removeDocumentAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, async (scope) => {
    await removeDocument(scope, idOf(form));
    redirect(links.knowledge(slug));
  });
}
