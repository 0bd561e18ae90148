"use server";

import { z } from "zod";
import { idOf, saving } from "@/app/_lib/saving";
import type { FormState } from "@/components/ui/form";
import { createTask } from "@/lib/board/create-task";
import { editTask } from "@/lib/board/edit-task";
import { removeFinding, verifyFinding } from "@/lib/board/findings";
import { setBoardSettings } from "@/lib/board/settings";
import { rowIdTextSchema } from "@/lib/db/client";
import { AppError, parseInput } from "@/lib/errors";
import { links } from "@/lib/links";

const numberOf = (form: FormData, name: string) => (form.has(name) ? Number(form.get(name)) : undefined);

const referencesSchema = z.object({
  issue: z
    .string()
    .transform((text) => text.trim() || undefined)
    .pipe(rowIdTextSchema.optional()),
  dependencies: z
    .string()
    .regex(/^(?:\d{1,9}(?!\d)|[\s,])*$/, "must be task numbers, such as 3, 4")
    .transform((text) => text.match(/\d+/g)?.map(Number) ?? []),
});

export async function createTaskAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, async (scope) => {
    const { issue, dependencies } = parseInput(referencesSchema, Object.fromEntries(form));
    const { task, isNew } = await createTask(scope, {
      title: form.get("title"),
      description: form.get("description"),
      type: form.get("type"),
      priority: numberOf(form, "priority"),
      issue_id: issue,
      depends_on: dependencies,
    });
    if (!isNew) throw new AppError("conflict", `Task ${task.id} already investigates this issue, so none was added.`);
    return links.board(slug, { task: task.id });
  });
}

export async function editTaskAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  const change = { priority: numberOf(form, "priority"), action: form.get("action") ?? undefined };
  return saving(slug, (scope) => {
    const { dependencies } = parseInput(referencesSchema.partial(), Object.fromEntries(form));
    return editTask(scope, { task_id: idOf(form), depends_on: dependencies, ...change });
  });
}

export async function verifyFindingAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) => verifyFinding(scope, idOf(form), form.has("verified")));
}

export async function removeFindingAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) => removeFinding(scope, idOf(form)));
}

export async function setBoardSettingsAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) =>
    setBoardSettings(scope, { taskRule: form.get("taskRule"), archiveDays: numberOf(form, "archiveDays") }),
  );
}
