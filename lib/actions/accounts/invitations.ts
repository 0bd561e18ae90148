import { hashPassword } from "better-auth/crypto";
import { z } from "zod";
import { auditOrganization } from "@/lib/auth/audit";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { hashSecret, randomSecret } from "@/lib/auth/secrets";
import { DAY_MS, fromNow } from "@/lib/clock";
import { db, type Transaction } from "@/lib/db/client";
import type { Invitation } from "@/lib/db/generated/client";
import { withAccountsLock } from "@/lib/db/locks";
import { AppError, messageOf, parseInput } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { links } from "@/lib/links";
import { canSendMail, sendMail } from "@/lib/mail";
import { runtime } from "@/lib/runtime/current";
import { nameSchema } from "../projects";
import { inOrganization, memberSchema, refuseMember, requireOwner, rightToHandle } from "./members";
import { insertUser, passwordSchema } from "./users";

const isPending = () => ({ expiresAt: { gt: new Date() } });

/** Makes a link for one address, in place of any earlier one, and mails it where that is set up. */
export async function invite(
  scope: Scope,
  input: unknown,
): Promise<{ url: string; isMailed: boolean; mailFault?: string }> {
  const { email, role } = parseInput(memberSchema, input);
  allowedProject(scope, rightToHandle(role));
  const token = randomSecret();
  const { organization } = await inOrganization(scope, async (own) => {
    const { tx, organizationId, record } = own;
    await refuseMember(own, email);
    if (role !== "owner") await requireOwner(own);
    await tx.invitation.deleteMany({ where: { organizationId, email } });
    await record("invited", `${email} as ${role}`);
    const expiresAt = fromNow(LIMITS.invitationDays * DAY_MS);
    return tx.invitation.create({
      data: { organizationId, email, role, inviterId: scope.userId, hash: hashSecret(token), expiresAt },
      include: { organization: true },
    });
  });
  const url = runtime().settings.publicUrl + links.invitation(token);
  if (!canSendMail()) return { url, isMailed: false };
  const text = `You are invited to ${organization.name} on SentryLens, as ${role}. This link works once, for ${LIMITS.invitationDays} days:\n\n${url}`;
  return sendMail({ to: [email], subject: `Join ${organization.name} on SentryLens`, text }).then(
    () => ({ url, isMailed: true }),
    (error: unknown) => ({ url, isMailed: false, mailFault: messageOf(error) }),
  );
}

export async function revokeInvitation(scope: Scope, id: number): Promise<void> {
  allowedProject(scope, "admin");
  await inOrganization(scope, async ({ tx, organizationId, record }) => {
    const invitation = await tx.invitation.findFirst({ where: { id, organizationId } });
    if (!invitation) throw new AppError("not_found", "This invitation is used or withdrawn already. Reload the page.");
    await tx.invitation.delete({ where: { id } });
    await record("withdrew an invitation", invitation.email);
  });
}

export async function findInvitation(token: string, tx: Transaction = db()) {
  const invitation = await tx.invitation.findFirst({
    where: { hash: hashSecret(token), ...isPending() },
    include: {
      organization: { include: { projects: { where: { isDeleted: false }, orderBy: { id: "asc" }, take: 1 } } },
    },
  });
  return invitation && { ...invitation, hasAccount: (await tx.user.count({ where: { email: invitation.email } })) > 0 };
}

async function requireInvitation(token: string, tx: Transaction) {
  const invitation = await findInvitation(token, tx);
  if (invitation) return invitation;
  throw new AppError("forbidden", "This invitation is used, withdrawn or expired. Ask for a new one.");
}

async function join(tx: Transaction, { id, organizationId, email, role }: Invitation, userId: string): Promise<void> {
  await tx.member.createMany({ data: { organizationId, userId, role }, skipDuplicates: true });
  await tx.invitation.delete({ where: { id } });
  await auditOrganization(tx, organizationId, email, "joined", `as ${role}`);
}

/** For someone who is signed in. Answers with the address name of the organization's first project. */
export function acceptInvitation(token: string, user: { id: string; email: string }): Promise<string | undefined> {
  return withAccountsLock(async (tx) => {
    const invitation = await requireInvitation(token, tx);
    if (invitation.email !== user.email)
      throw new AppError("forbidden", `This invitation is for ${invitation.email}. Sign out, and open it again.`);
    await join(tx, invitation, user.id);
    return invitation.organization.projects[0]?.slug;
  });
}

/** Makes the account that an invitation is for. Answers with its address. */
export async function joinAsNewUser(token: string, input: unknown): Promise<string> {
  const { name, password } = parseInput(z.object({ name: nameSchema, password: passwordSchema }), input);
  // Checked before the password is hashed, which is slow, and again under the lock, where it counts.
  await requireInvitation(token, db());
  const passwordHash = await hashPassword(password);
  return withAccountsLock(async (tx) => {
    const invitation = await requireInvitation(token, tx);
    const { email } = invitation;
    await join(tx, invitation, await insertUser(tx, { email, name, passwordHash, emailVerified: false }));
    return email;
  });
}

export async function isInvited(email: string): Promise<boolean> {
  return (await db().invitation.count({ where: { email, ...isPending() } })) > 0;
}

/** For a user whose address the provider of single sign-on has vouched for, and who so needs no link. */
export function acceptAllInvitations({ id, email }: { id: string; email: string }): Promise<void> {
  return withAccountsLock(async (tx) => {
    for (const invitation of await tx.invitation.findMany({ where: { email, ...isPending() } }))
      await join(tx, invitation, id);
  });
}
