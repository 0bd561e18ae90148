"use server";

import { redirect } from "next/navigation";
import { saving } from "@/app/_lib/saving";
import type { FormState } from "@/components/ui/form";
import { deleteProject } from "@/lib/actions/projects";
import { links } from "@/lib/links";
import { eraseEndUser } from "@/lib/retention/erase-end-user";
import { findEndUser } from "@/lib/retention/find-end-user";
import { setRetention } from "@/lib/retention/settings";
import { plural, shorten } from "@/lib/text";

export async function setRetentionAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) => setRetention(scope, Object.fromEntries(form)));
}

export async function findEndUserAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, async (scope) => {
    const { names, eventIds } = await findEndUser(scope, Object.fromEntries(form));
    return `${plural(eventIds.length, "stored event")} of ${shorten(names.join(", "), 300)}.`;
  });
}

export async function eraseEndUserAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(
    slug,
    async (scope) => `Erased, with ${plural(await eraseEndUser(scope, Object.fromEntries(form)), "event")}.`,
  );
}

export async function deleteProjectAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, async (scope) =>
    redirect(links.project((await deleteProject(scope, Object.fromEntries(form))).slug)),
  );
}
