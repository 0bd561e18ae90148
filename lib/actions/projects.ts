import { z } from "zod";
import type { ProjectLink } from "@/lib/auth/membership";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { randomSecret } from "@/lib/auth/secrets";
import type { Transaction } from "@/lib/db/client";
import { withAccountsLock } from "@/lib/db/locks";
import { AppError, parseInput } from "@/lib/errors";
import { storable } from "@/lib/text";

export const DEFAULT_PROJECT_NAME = "default";

export const nameSchema = z
  .string()
  .overwrite(storable)
  .trim()
  .min(1, "must not be empty")
  .max(60, "must have at most 60 characters");

function slugOf(name: string): string {
  const words = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  return words?.join("-") ?? "project";
}

/** Call under the accounts lock. A slug is a page address, so it is unique across organizations. */
export async function insertProject(tx: Transaction, organizationId: number, name: string): Promise<ProjectLink> {
  const base = slugOf(name);
  let slug = base;
  for (let suffix = 2; await tx.project.count({ where: { slug } }); suffix++) slug = `${base}-${suffix}`;
  return tx.project.create({
    data: {
      organizationId,
      name,
      slug,
      webhookKey: randomSecret(16),
      webhookSecret: randomSecret(),
      dsnKeys: { create: { name: "Default", publicKey: randomSecret(16) } },
    },
    select: { id: true, name: true, slug: true },
  });
}

/** Adds a project beside the scope's own, in the same organization. */
export async function createProject(
  scope: Scope,
  input: { name: unknown },
  ifExists: "refuse" | "reuse" = "refuse",
): Promise<ProjectLink> {
  const id = allowedProject(scope, "admin");
  const { name } = parseInput(z.object({ name: nameSchema }), input);
  return withAccountsLock(async (tx) => {
    const { organizationId } = await tx.project.findUniqueOrThrow({ where: { id } });
    const existing = await tx.project.findFirst({
      where: { organizationId, name },
      select: { id: true, name: true, slug: true },
    });
    if (existing && ifExists === "refuse")
      throw new AppError("conflict", `There is already a project named "${name}". Choose another name.`);
    return existing ?? insertProject(tx, organizationId, name);
  });
}

/** For errors that are imported before anyone has an account. It takes no scope, because there is none yet. */
export async function createUnownedProject(projectName = DEFAULT_PROJECT_NAME): Promise<ProjectLink> {
  const { name } = parseInput(z.object({ name: nameSchema }), { name: projectName });
  return withAccountsLock(async (tx) => insertProject(tx, (await tx.organization.create({ data: { name } })).id, name));
}
