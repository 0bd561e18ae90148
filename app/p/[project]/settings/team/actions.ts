"use server";

import { redirect } from "next/navigation";
import { idOf, saving } from "@/app/_lib/saving";
import { currentUser } from "@/app/_lib/session";
import type { FormState } from "@/components/ui/form";
import { invite, revokeInvitation } from "@/lib/actions/accounts/invitations";
import { changeRole, removeMember } from "@/lib/actions/accounts/members";
import { createOrganization, renameOrganization } from "@/lib/actions/accounts/organizations";
import { links } from "@/lib/links";

export async function inviteAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, async (scope) => {
    const { url, isMailed, mailFault } = await invite(scope, Object.fromEntries(form));
    return `${isMailed ? "It has been mailed." : mailFault ? `It could not be mailed: ${mailFault}.` : "Pass it on yourself."}\n${url}`;
  });
}

export async function revokeInvitationAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) => revokeInvitation(scope, idOf(form)));
}

export async function changeRoleAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) => changeRole(scope, Object.fromEntries(form)));
}

export async function removeMemberAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, async (scope) => {
    await removeMember(scope, Object.fromEntries(form));
    if (form.get("email") === (await currentUser())?.email) redirect("/");
  });
}

export async function renameOrganizationAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) => renameOrganization(scope, Object.fromEntries(form)));
}

export async function createOrganizationAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, async (scope) =>
    redirect(links.start((await createOrganization(scope, Object.fromEntries(form))).slug)),
  );
}
