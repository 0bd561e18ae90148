"use server";

import { redirect } from "next/navigation";
import { z } from "zod";
import { idOf, saving } from "@/app/_lib/saving";
import type { FormState } from "@/components/ui/form";
import { forgetConversation, shareConversation } from "@/lib/conversations/write";
import { rowIdTextSchema } from "@/lib/db/client";
import { AppError, isAppError, parseInput } from "@/lib/errors";
import { links } from "@/lib/links";
import { acceptProposal, rejectProposal } from "@/lib/memory/proposals";
import { setMemorySettings } from "@/lib/memory/settings";
import { forget, remember, rollBack } from "@/lib/memory/write";

const CHANGED = "Someone has changed this entry since you opened it, so nothing was done. Look again.";

const numberOf = (form: FormData, name: string) => parseInput(rowIdTextSchema, form.get(name));
/** A browser sends line breaks as CRLF, which would differ from the same words of an agent. */
const textOf = (form: FormData, name: string) => parseInput(z.string(), form.get(name) ?? "").replaceAll("\r\n", "\n");
const entryOf = (form: FormData) => ({ key: textOf(form, "key"), expected_version: numberOf(form, "expected") });

/** For a `catch`: a conflict's own message is written for an agent. */
const onConflict = (message: string) => (error: unknown) =>
  Promise.reject(isAppError(error) && error.code === "conflict" ? new AppError("conflict", message) : error);

function metadataOf(text: string): unknown {
  try {
    return JSON.parse(text.trim() || "{}");
  } catch {
    throw new AppError("invalid_input", 'Metadata must be a JSON object, such as {"team": "payments"}.');
  }
}

export async function rememberAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, async (scope) => {
    const entry = entryOf(form);
    const conflict = entry.expected_version === 0 ? "this key has an entry already" : "the entry has changed meanwhile";
    const { key } = await remember(scope, {
      ...entry,
      kind: form.get("kind"),
      content: textOf(form, "content"),
      source: textOf(form, "source").trim() || undefined,
      expires: textOf(form, "expires").trim() || undefined,
      metadata: metadataOf(textOf(form, "metadata")),
    }).catch(onConflict(`Not saved: ${conflict}. What you typed is still here.`));
    redirect(links.memory(slug, { key }));
  });
}

export async function rollBackAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, async (scope) => {
    const { key } = await rollBack(scope, { ...entryOf(form), version: numberOf(form, "version") }).catch(
      onConflict(CHANGED),
    );
    redirect(links.memory(slug, { key }));
  });
}

export async function forgetAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, async (scope) => {
    await forget(scope, entryOf(form)).catch(onConflict(CHANGED));
    redirect(links.memory(slug));
  });
}

export async function shareAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) => shareConversation(scope, idOf(form), form.get("shared") === "true"));
}

export async function deleteConversationAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, async (scope) => {
    await forgetConversation(scope, idOf(form));
    redirect(links.conversations(slug));
  });
}

export async function acceptAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) =>
    acceptProposal(scope, idOf(form), numberOf(form, "expected")).catch(onConflict(CHANGED)),
  );
}

export async function rejectAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) => rejectProposal(scope, idOf(form)));
}

export async function setSettingsAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) =>
    setMemorySettings(scope, {
      keptVersions: Number(form.get("keptVersions")),
      condenseDays: form.get("condenseDays") ? Number(form.get("condenseDays")) : null,
      proposesMemory: form.has("proposesMemory"),
    }),
  );
}
