"use server";

import { idOf, saving } from "@/app/_lib/saving";
import type { FormState } from "@/components/ui/form";
import { changeKey, createKey, revokeKey, setFloodRate, setSentrySecret } from "@/lib/actions/senders";

export async function saveKeyAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  const given = Object.fromEntries(form);
  return saving(slug, (scope) => (form.has("id") ? changeKey(scope, idOf(form), given) : createKey(scope, given)));
}

export async function revokeKeyAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) => revokeKey(scope, idOf(form)));
}

export async function setFloodRateAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) => setFloodRate(scope, form.get("rate")));
}

export async function setSentrySecretAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) => setSentrySecret(scope, form.get("secret") ?? ""));
}
