"use server";

import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { z } from "zod";
import type { FormState } from "@/components/ui/form";
import { createFirstOwner } from "@/lib/actions/owners";
import { signIn, signOut } from "@/lib/auth/sessions";
import { parseInput } from "@/lib/errors";
import { links } from "@/lib/links";
import { formResult } from "../_lib/form";

const credentials = z.object({ email: z.string(), password: z.string() });
const signInForm = credentials.extend({
  next: z
    .string()
    .regex(/^\/p\/[\x21-\x7e]*$/)
    .catch("/"),
});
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

export async function signOutAction(): Promise<void> {
  await signOut(await headers());
  redirect(links.signIn());
}
