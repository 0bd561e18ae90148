import { hashPassword } from "better-auth/crypto";
import { z } from "zod";
import { actorOf, auditOrganization } from "@/lib/auth/audit";
import { allowedProject, type Role, ROLES, type Scope } from "@/lib/auth/scope";
import type { Transaction } from "@/lib/db/client";
import { lockProject, withAccountsLock } from "@/lib/db/locks";
import { AppError, parseInput } from "@/lib/errors";
import { emailSchema, insertUser, passwordSchema } from "./users";

export const memberSchema = z.object({
  email: emailSchema,
  role: z.enum(ROLES, { error: `must be one of ${ROLES.join(", ")}` }),
});

/** Only an owner makes or unmakes one. */
export const rightToHandle = (...roles: Role[]) => (roles.includes("owner") ? "own" : "admin");

export interface Organization {
  tx: Transaction;
  organizationId: number;
  record: (action: string, detail?: string) => Promise<void>;
}

/** Changes the scope's organization under the accounts lock, with its entry in the audit log in the same commit. */
export function inOrganization<Result>(
  scope: Scope,
  work: (organization: Organization) => Promise<Result>,
): Promise<Result> {
  return withAccountsLock(async (tx) => {
    const { organizationId } = await tx.project.findUniqueOrThrow({ where: { id: scope.projectId } });
    const actor = await actorOf(scope, tx);
    return work({
      tx,
      organizationId,
      record: (action, detail) => auditOrganization(tx, organizationId, actor, action, detail),
    });
  });
}

async function memberCalled({ tx, organizationId }: Organization, email: string) {
  const member = await tx.member.findFirst({ where: { organizationId, user: { email } } });
  if (member) return member;
  throw new AppError("not_found", `${email} is not in this organization. List its members to see who is.`);
}

export async function refuseMember({ tx, organizationId }: Organization, email: string): Promise<void> {
  if (await tx.member.count({ where: { organizationId, user: { email } } }))
    throw new AppError("conflict", `${email} is in this organization already. Change their role instead.`);
}

export async function requireOwner({ tx, organizationId }: Organization): Promise<void> {
  if ((await tx.member.count({ where: { organizationId, role: "owner" } })) === 0)
    throw new AppError("conflict", "An organization needs an owner. Make someone else one first.");
}

export async function changeRole(scope: Scope, input: unknown): Promise<void> {
  allowedProject(scope, "admin");
  const { email, role } = parseInput(memberSchema, input);
  await inOrganization(scope, async (organization) => {
    const { tx, organizationId, record } = organization;
    const { userId, role: was } = await memberCalled(organization, email);
    allowedProject(scope, rightToHandle(role, was));
    if (role === was) return;
    await tx.member.updateMany({ where: { organizationId, userId }, data: { role } });
    await requireOwner(organization);
    // Or they could let themselves back in by a link that they made.
    if (ROLES.indexOf(role) > ROLES.indexOf(was))
      await tx.invitation.deleteMany({ where: { organizationId, inviterId: userId } });
    await record("changed a role", `${email}, from ${was} to ${role}`);
  });
}

/** Anyone may leave. Their issues are unassigned, and their comments stay. */
export async function removeMember(scope: Scope, input: unknown): Promise<void> {
  const { email } = parseInput(z.object({ email: emailSchema }), input);
  await inOrganization(scope, async (organization) => {
    const { tx, organizationId, record } = organization;
    const { userId, role } = await memberCalled(organization, email);
    if (userId !== scope.userId || !scope.role) allowedProject(scope, rightToHandle(role));
    await tx.member.deleteMany({ where: { organizationId, userId } });
    await requireOwner(organization);
    await tx.invitation.deleteMany({ where: { organizationId, inviterId: userId } });
    for (const { id: projectId } of await tx.project.findMany({ where: { organizationId }, orderBy: { id: "asc" } })) {
      await lockProject(tx, projectId);
      await tx.issue.updateMany({ where: { projectId, assigneeId: userId }, data: { assigneeId: null } });
    }
    await record("removed a member", `${email}, who was ${role}`);
  });
}

/** For the command line, which needs no invitation. An account that exists keeps its password. */
export async function addMemberAsOperator(scope: Scope, input: unknown): Promise<{ isNew: boolean }> {
  if (scope.role !== "operator") throw new AppError("forbidden", "Invite them instead.");
  const { email, role, password } = parseInput(memberSchema.extend({ password: passwordSchema }), input);
  const passwordHash = await hashPassword(password);
  return inOrganization(scope, async (organization) => {
    const { tx, organizationId, record } = organization;
    await refuseMember(organization, email);
    const known = await tx.user.findUnique({ where: { email } });
    const userId = known?.id ?? (await insertUser(tx, { email, passwordHash, emailVerified: true }));
    await tx.member.create({ data: { organizationId, userId, role } });
    await requireOwner(organization);
    await tx.invitation.deleteMany({ where: { organizationId, email } });
    await record("added a member", `${email} as ${role}`);
    return { isNew: !known };
  });
}
