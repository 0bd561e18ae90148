"use server";

import { idOf, saving } from "@/app/_lib/saving";
import type { FormState } from "@/components/ui/form";
import { addDestination, removeDestination, retryDelivery, testDestination } from "@/lib/alerts/destinations";
import { deleteRule, saveRule, setPace } from "@/lib/alerts/rules";

export async function addDestinationAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) => addDestination(scope, Object.fromEntries(form)));
}

export async function removeDestinationAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) => removeDestination(scope, idOf(form)));
}

export async function testDestinationAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, async (scope) => `Delivered: ${await testDestination(scope, idOf(form))}`);
}

export async function retryDeliveryAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) => retryDelivery(scope, form.get("id")));
}

export async function saveRuleAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  const rule = {
    ...Object.fromEntries(form),
    isEnabled: form.has("enabled"),
    destinationIds: form.getAll("destinations"),
  };
  return saving(slug, (scope) => saveRule(scope, rule, form.has("id") ? idOf(form) : undefined));
}

export async function deleteRuleAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) => deleteRule(scope, idOf(form)));
}

export async function setPaceAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) => setPace(scope, Object.fromEntries(form)));
}
