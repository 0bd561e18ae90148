"use server";

import { refresh } from "next/cache";
import { redirect } from "next/navigation";
import { formResult } from "@/app/_lib/form";
import { idOf, saving } from "@/app/_lib/saving";
import { requireProject } from "@/app/_lib/session";
import type { FormState } from "@/components/ui/form";
import { deleteBundle } from "@/lib/actions/bundles";
import { renameCluster } from "@/lib/actions/clusters";
import { createProject } from "@/lib/actions/projects";
import { replaceWebhookSecret } from "@/lib/actions/senders";
import { createToken, revokeToken, unusedTokenName } from "@/lib/actions/tokens";
import { rowIdSchema } from "@/lib/db/client";
import { loadDemo, placeForDemo } from "@/lib/demo/load";
import { parseInput } from "@/lib/errors";
import { links } from "@/lib/links";
import { conversationIdSchema } from "@/lib/conversations/chats";
import { conversationNamed } from "@/lib/conversations/read";
import { forgetConversation } from "@/lib/conversations/write";

// Pages bind the first argument. It comes back from the browser, so each action checks it again.

export async function createTokenAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  const { scope } = await requireProject(slug);
  return formResult(async () => {
    const suggested = form.get("suggestedName");
    const name = typeof suggested === "string" ? await unusedTokenName(scope, suggested) : form.get("name");
    const { token } = await createToken(scope, { name, scopes: form.getAll("scopes") });
    refresh();
    return token;
  });
}

export async function revokeTokenAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) => revokeToken(scope, idOf(form)));
}

export async function replaceWebhookSecretAction(slug: string): Promise<FormState> {
  return saving(slug, replaceWebhookSecret);
}

export async function deleteBundleAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) => deleteBundle(scope, idOf(form)));
}

export async function createProjectAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  const { scope } = await requireProject(slug);
  return formResult(async () => redirect(links.start((await createProject(scope, { name: form.get("name") })).slug)));
}

export async function loadDemoAction(slug: string): Promise<FormState> {
  const { scope } = await requireProject(slug);
  return formResult(async () => {
    const demo = await placeForDemo(scope, slug);
    await loadDemo(demo.scope);
    refresh();
    redirect(links.overview(demo.slug));
  });
}

export async function deleteConversationAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  const { scope } = await requireProject(slug);
  return formResult(async () => {
    const id = await conversationNamed(scope, parseInput(conversationIdSchema, form.get("id")));
    if (id !== undefined) await forgetConversation(scope, id);
    redirect(links.chat(slug));
  });
}

export async function renameClusterAction(slug: string, clusterId: number, name: string | null): Promise<FormState> {
  const { scope } = await requireProject(slug);
  return formResult(async () => {
    await renameCluster(scope, parseInput(rowIdSchema, clusterId), name);
    refresh();
  });
}
