"use server";

import { refresh } from "next/cache";
import { idOf, saving } from "@/app/_lib/saving";
import { requireProject } from "@/app/_lib/session";
import type { TriageOutcome, TriageRequest } from "@/components/triage/request";
import type { FormState } from "@/components/ui/form";
import type { Change } from "@/lib/actions/workflow/change";
import { deleteComment } from "@/lib/actions/workflow/comments";
import { undoUpdate } from "@/lib/actions/workflow/undo";
import { type Updated, updateIssues } from "@/lib/actions/workflow/update";
import { deleteView, saveView } from "@/lib/actions/workflow/views";
import type { Scope } from "@/lib/auth/scope";
import { rowIdSchema } from "@/lib/db/client";
import { parseInput, toAppError } from "@/lib/errors";
import { startInvestigation } from "@/lib/investigation/investigations";
import type { InboxSelection } from "@/lib/links";
import { plural } from "@/lib/text";

const nameOf = (issueIds: number[]) =>
  issueIds.length === 1 ? `issue ${issueIds[0]}` : plural(issueIds.length, "issue");

function tell(
  { status, assignee, in_next_release }: Change,
  { issueIds, activityIds, withoutRelease }: Updated,
): string {
  const what = nameOf(issueIds);
  if (activityIds.length === 0) return `Nothing changed for ${what}.`;
  if (!status)
    return assignee === "none" ? `Unassigned ${what}.` : `Assigned ${what} to ${assignee === "me" ? "you" : assignee}.`;
  const done = `${{ resolved: "Resolved", ignored: "Ignored", open: "Reopened" }[status]} ${what}`;
  if (!in_next_release) return `${done}.`;
  if (withoutRelease === issueIds.length) return `${done} now, since no event names a release.`;
  return `${done} in the next release${withoutRelease > 0 ? `, except ${withoutRelease} with no release: now` : ""}.`;
}

async function perform(scope: Scope, request: TriageRequest): Promise<TriageOutcome> {
  if ("undo" in request) {
    const { undone, changedSince } = await undoUpdate(scope, request.undo);
    if (undone.length === 0) return { error: "This cannot be undone, because of a later change." };
    const left = changedSince > 0 ? ` Left as it is, having changed since: ${plural(changedSince, "issue")}.` : "";
    return { told: `Undid the last change to ${nameOf(undone)}.${left}`, activityIds: [] };
  }
  const updated = await updateIssues(scope, request.issueIds, request.change);
  return { told: tell(request.change, updated), activityIds: updated.activityIds };
}

export async function triageAction(slug: string, request: TriageRequest): Promise<TriageOutcome> {
  const { scope } = await requireProject(slug);
  refresh();
  return perform(scope, request).catch((error: unknown) => ({ error: toAppError(error).message }));
}

export async function commentAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) => updateIssues(scope, [idOf(form)], { note: form.get("note") }));
}

export async function deleteCommentAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) => deleteComment(scope, idOf(form)));
}

export async function saveViewAction(
  slug: string,
  selection: InboxSelection,
  _: FormState,
  form: FormData,
): Promise<FormState> {
  return saving(slug, (scope) => saveView(scope, { name: form.get("name"), isShared: form.has("shared"), selection }));
}

export async function deleteViewAction(slug: string, _: FormState, form: FormData): Promise<FormState> {
  return saving(slug, (scope) => deleteView(scope, idOf(form)));
}

export async function investigateAction(slug: string, issueId: number): Promise<FormState> {
  return saving(slug, (scope) => startInvestigation(scope, parseInput(rowIdSchema, issueId)));
}
