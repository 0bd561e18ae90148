import { z } from "zod";
import { DEFAULT_RULES } from "@/lib/alerts/rule-kinds";
import { audit } from "@/lib/auth/audit";
import type { ProjectLink } from "@/lib/auth/membership";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { randomSecret } from "@/lib/auth/secrets";
import type { Transaction } from "@/lib/db/client";
import { withAccountsLock } from "@/lib/db/locks";
import { askFor } from "@/lib/db/queues";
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
      alertRules: { create: DEFAULT_RULES },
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
      where: { organizationId, name, isDeleted: false },
      select: { id: true, name: true, slug: true },
    });
    if (existing && ifExists === "refuse")
      throw new AppError("conflict", `There is already a project named "${name}". Choose another name.`);
    if (existing) return existing;
    const project = await insertProject(tx, organizationId, name);
    await audit({ ...scope, projectId: project.id }, "created the project", "", tx);
    return project;
  });
}

/**
 * Closes every way into a project at once, and leaves its rows to a job, which removes them in batches. An organization
 * is reached through its projects, so the last one gives way to an empty one.
 * @param input Holds the project's name again, as a confirmation.
 * @returns A project to go to.
 */
export async function deleteProject(scope: Scope, input: unknown): Promise<ProjectLink> {
  const id = allowedProject(scope, "own");
  const given = parseInput(z.object({ name: z.string().trim() }), input);
  return withAccountsLock(async (tx) => {
    const { name, organizationId } = await tx.project.findUniqueOrThrow({ where: { id } });
    if (given.name !== name)
      throw new AppError("invalid_input", `Nothing is deleted. To confirm, type the project's name: ${name}`);
    await audit(scope, "deleted the project", "", tx);
    const none = { deleteMany: {} };
    await tx.project.update({
      where: { id },
      data: {
        isDeleted: true,
        slug: `deleted_${id}`,
        webhookKey: randomSecret(16),
        apiTokens: none,
        dsnKeys: none,
        destinations: none,
      },
    });
    await askFor(tx, "prune");
    const other = await tx.project.findFirst({ where: { organizationId, isDeleted: false }, orderBy: { id: "asc" } });
    return other ?? insertProject(tx, organizationId, DEFAULT_PROJECT_NAME);
  });
}

/** For errors that are imported before anyone has an account. It takes no scope, because there is none yet. */
export async function createUnownedProject(projectName = DEFAULT_PROJECT_NAME): Promise<ProjectLink> {
  const { name } = parseInput(z.object({ name: nameSchema }), { name: projectName });
  return withAccountsLock(async (tx) => insertProject(tx, (await tx.organization.create({ data: { name } })).id, name));
}
