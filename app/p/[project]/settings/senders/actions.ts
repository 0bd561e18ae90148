"use server";

import { refresh } from "next/cache";
import { formResult } from "@/app/_lib/form";
import { requireProject } from "@/app/_lib/session";
import type { FormState } from "@/components/ui/form";
import { changeKey, createKey, revokeKey, setFloodRate, setSentrySecret } from "@/lib/actions/senders";
import type { Scope } from "@/lib/auth/scope";
import { rowIdTextSchema } from "@/lib/db/client";
import { parseInput } from "@/lib/errors";

async function saving(slug: string, work: (scope: Scope) => Promise<unknown>): Promise<FormState> {
  const { scope } = await requireProject(slug);
  return formResult(async () => {
    await work(scope);
    refresh();
    return "Saved";
  });
}

const idOf = (form: FormData) => parseInput(rowIdTextSchema, form.get("id"));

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
