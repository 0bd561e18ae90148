import { refresh } from "next/cache";
import type { FormState } from "@/components/ui/form";
import type { Scope } from "@/lib/auth/scope";
import { rowIdTextSchema } from "@/lib/db/client";
import { parseInput } from "@/lib/errors";
import { formResult } from "./form";
import { requireProject } from "./session";

/** Runs a server action that changes something in a project, and shows the page anew. It may answer with its own words. */
export async function saving(slug: string, work: (scope: Scope) => Promise<unknown>): Promise<FormState> {
  const { scope } = await requireProject(slug);
  return formResult(async () => {
    // Even after a failure, which the page may list.
    const said = await work(scope).finally(refresh);
    return typeof said === "string" ? said : "Saved";
  });
}

export const idOf = (form: FormData) => parseInput(rowIdTextSchema, form.get("id"));
