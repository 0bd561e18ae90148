import { z } from "zod";
import { actingUser, allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { AppError, parseInput } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { parseQuery } from "@/lib/search/parse";
import { inboxSelectionSchema } from "@/lib/workflow/selection";
import { nameSchema } from "../projects";

const viewSchema = z.object({ name: nameSchema, isShared: z.boolean(), selection: inboxSelectionSchema });

/** A second view of one name replaces the first. Even a viewer may keep views, but not share them. */
export async function saveView(scope: Scope, input: unknown): Promise<void> {
  const { name, isShared, selection } = parseInput(viewSchema, input);
  const owner = { projectId: allowedProject(scope, isShared ? "write" : "read"), userId: actingUser(scope) };
  parseQuery(selection.q ?? "");
  if ((await db().savedView.count({ where: { ...owner, name: { not: name } } })) >= LIMITS.viewsPerUser)
    throw new AppError("conflict", `You may keep ${LIMITS.viewsPerUser} views in a project. Delete one first.`);
  const view = { isShared, selection: { ...selection, page: undefined } };
  await db().savedView.upsert({
    where: { projectId_userId_name: { ...owner, name } },
    create: { ...owner, name, ...view },
    update: view,
  });
}

/** One's own, or for an admin any that is shared. */
export async function deleteView(scope: Scope, id: number): Promise<void> {
  const mayDelete = [{ userId: actingUser(scope) }, ...(scope.rights.includes("admin") ? [{ isShared: true }] : [])];
  const { count } = await db().savedView.deleteMany({
    where: { id, projectId: allowedProject(scope, "read"), OR: mayDelete },
  });
  if (count === 0) throw new AppError("not_found", "This view is gone already, or is not yours. Reload the page.");
}
