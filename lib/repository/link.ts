import { realpath } from "node:fs/promises";
import { isAbsolute } from "node:path";
import { audit } from "@/lib/auth/audit";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import { withCheckout } from "./checkout";
import { listTree } from "./tree";

export async function linkedFolder(scope: Scope): Promise<string | null> {
  const where = { id: allowedProject(scope, "read") };
  return (await db().project.findUnique({ where, select: { repository: true } }))?.repository ?? null;
}

export async function hasRepository(scope: Scope): Promise<boolean> {
  return (await linkedFolder(scope)) !== null;
}

/** An owner of one organization must not be able to read whichever repository the server can. */
function operatorsProject(scope: Scope): number {
  if (scope.role === "operator") return scope.projectId;
  throw new AppError("forbidden", "Only the operator manages the link to a checkout, with `sentrylens repo`.");
}

export function inspectFolder(path: string) {
  return withCheckout(path, path, async (checkout) => ({
    path,
    subfolder: checkout.prefix.slice(0, -1) || null,
    head: checkout.head,
    files: (await listTree(checkout, checkout.head)).size,
  }));
}

export async function linkRepository(scope: Scope, given: string) {
  const id = operatorsProject(scope);
  // With links resolved, so that pointing one elsewhere does not change what may be read.
  const path = isAbsolute(given) ? await realpath(given).catch(() => given) : "";
  if (!path || /\p{Cc}/u.test(path))
    throw new AppError("invalid_input", "Give the checkout's absolute path, with no control characters in it.");
  const found = await inspectFolder(path);
  if (found.files === 0)
    throw new AppError("conflict", `${path} holds no committed file. Commit its files, or link another folder.`);
  await db().$transaction(async (tx) => {
    await tx.project.update({ where: { id }, data: { repository: path } });
    await audit(scope, "linked a checkout", path, tx);
  });
  return found;
}

/** Answers with the folder that was linked, if any. */
export async function unlinkRepository(scope: Scope): Promise<string | null> {
  const id = operatorsProject(scope);
  const path = await linkedFolder(scope);
  if (path === null) return null;
  await db().$transaction(async (tx) => {
    await tx.project.update({ where: { id }, data: { repository: null } });
    await audit(scope, "unlinked a checkout", path, tx);
  });
  return path;
}
