import { z } from "zod";
import { actorOf, auditOrganization } from "@/lib/auth/audit";
import type { ProjectLink } from "@/lib/auth/membership";
import { actingUser, allowedProject, type Scope } from "@/lib/auth/scope";
import { withAccountsLock } from "@/lib/db/locks";
import { parseInput } from "@/lib/errors";
import { insertProject, nameSchema } from "../projects";
import { inOrganization } from "./members";

const namedSchema = z.object({ name: nameSchema });

/** Makes another organization, with one project of the same name. Only an owner may, and then owns both. */
export async function createOrganization(scope: Scope, input: unknown): Promise<ProjectLink> {
  allowedProject(scope, "own");
  const { name } = parseInput(namedSchema, input);
  return withAccountsLock(async (tx) => {
    const { id } = await tx.organization.create({
      data: { name, members: { create: { userId: actingUser(scope), role: "owner" } } },
    });
    await auditOrganization(tx, id, await actorOf(scope, tx), "created the organization", name);
    return insertProject(tx, id, name);
  });
}

export async function renameOrganization(scope: Scope, input: unknown): Promise<void> {
  allowedProject(scope, "own");
  const { name } = parseInput(namedSchema, input);
  await inOrganization(scope, async ({ tx, organizationId, record }) => {
    await tx.organization.update({ where: { id: organizationId }, data: { name } });
    await record("renamed the organization", name);
  });
}
