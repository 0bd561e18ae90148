"use server";

import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { z } from "zod";
import type { FormState } from "@/components/ui/form";
import { createFirstOwner } from "@/lib/actions/accounts/owners";
import { acceptInvitation, joinAsNewUser } from "@/lib/actions/accounts/invitations";
import { mailResetLink, resetPassword } from "@/lib/actions/accounts/passwords";
import { startSingleSignOn } from "@/lib/actions/accounts/single-sign-on";
import { addressOf, signIn, signOut } from "@/lib/auth/sessions";
import { parseInput } from "@/lib/errors";
import { links } from "@/lib/links";
import { formResult } from "../_lib/form";
import { currentUser } from "../_lib/session";

const credentials = z.object({ email: z.string(), password: z.string() });
const nextSchema = z
  .string()
  .regex(/^\/(?:p\/|invitation\?)[\x21-\x7e]*$/)
  .catch("/");
const signInForm = credentials.extend({ next: nextSchema });
const tokenOf = (form: FormData) => parseInput(z.string(), form.get("token"));
const setupForm = credentials.extend({ token: z.string(), project: z.string() });

export async function signInAction(_: FormState, form: FormData): Promise<FormState> {
  return formResult(async () => {
    const { next, ...given } = parseInput(signInForm, Object.fromEntries(form));
    await signIn(given, await headers());
    redirect(next);
  });
}

export async function setUpAction(_: FormState, form: FormData): Promise<FormState> {
  return formResult(async () => {
    const { token, project, ...given } = parseInput(setupForm, Object.fromEntries(form));
    const { slug } = await createFirstOwner(token, { ...given, project: project.trim() || undefined });
    await signIn(given, await headers());
    redirect(links.project(slug));
  });
}

export async function singleSignOnAction(_: FormState, form: FormData): Promise<FormState> {
  return formResult(async () =>
    redirect(await startSingleSignOn("sign in", nextSchema.parse(form.get("next")), await headers())),
  );
}

export async function mailResetLinkAction(_: FormState, form: FormData): Promise<FormState> {
  return formResult(async () => {
    await mailResetLink(Object.fromEntries(form), addressOf(await headers()));
    return "If it has a password here, a link is on its way.";
  });
}

export async function resetPasswordAction(_: FormState, form: FormData): Promise<FormState> {
  return formResult(async () => {
    const given = Object.fromEntries(form);
    const email = await resetPassword(tokenOf(form), given);
    await signIn(parseInput(credentials, { ...given, email }), await headers());
    redirect("/");
  });
}

export async function acceptInvitationAction(_: FormState, form: FormData): Promise<FormState> {
  return formResult(async () => {
    const [user, given] = [await currentUser(), Object.fromEntries(form)];
    const slug = user ? await acceptInvitation(tokenOf(form), user) : undefined;
    if (!user)
      await signIn(
        parseInput(credentials, { ...given, email: await joinAsNewUser(tokenOf(form), given) }),
        await headers(),
      );
    redirect(slug ? links.project(slug) : "/");
  });
}

export async function signOutAction(): Promise<void> {
  await signOut(await headers());
  redirect(links.signIn());
}
