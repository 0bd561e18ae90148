"use server";

import { refresh } from "next/cache";
import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { formResult } from "@/app/_lib/form";
import { requireProject } from "@/app/_lib/session";
import type { FormState } from "@/components/ui/form";
import { changePassword } from "@/lib/actions/accounts/passwords";
import { startSingleSignOn } from "@/lib/actions/accounts/single-sign-on";
import { renameUser } from "@/lib/actions/accounts/users";
import { addressOf } from "@/lib/auth/sessions";
import { links } from "@/lib/links";

export async function renameAction(_: FormState, form: FormData): Promise<FormState> {
  const { user } = await requireProject();
  return formResult(async () => {
    await renameUser(user.id, form.get("name"));
    refresh();
    return "Saved";
  });
}

export async function changePasswordAction(_: FormState, form: FormData): Promise<FormState> {
  const { user } = await requireProject();
  return formResult(async () => {
    await changePassword(user, Object.fromEntries(form), addressOf(await headers()));
    return "Changed. You are signed out everywhere else.";
  });
}

export async function connectProviderAction(slug: string): Promise<FormState> {
  const { project } = await requireProject(slug);
  return formResult(async () =>
    redirect(await startSingleSignOn("connect", links.account(project.slug), await headers())),
  );
}
