import { randomUUID } from "node:crypto";
import { hashPassword, verifyPassword } from "better-auth/crypto";
import { z } from "zod";
import { auditAccount, OPERATOR } from "@/lib/auth/audit";
import { hashSecret, randomSecret } from "@/lib/auth/secrets";
import type { SignedInUser } from "@/lib/auth/sessions";
import { countAttempt, forgetAttempts } from "@/lib/auth/throttle";
import { fromNow, HOUR_MS } from "@/lib/clock";
import { db, type Transaction } from "@/lib/db/client";
import { withAccountsLock } from "@/lib/db/locks";
import { AppError, messageOf, parseInput } from "@/lib/errors";
import { links } from "@/lib/links";
import { canSendMail, noMailServer, sendMail } from "@/lib/mail";
import { runtime } from "@/lib/runtime/current";
import { emailSchema, passwordSchema } from "./users";

// Nothing here takes a scope: an account belongs to no one project.

const RESET = "reset-password ";
const newPasswordSchema = z.object({ password: passwordSchema });
const credentialOf = (userId: string) => ({ userId, providerId: "credential" });

/** Ends every other session, and every link that could set the password again. */
async function storePassword(tx: Transaction, userId: string, password: string, keptSessionId?: string): Promise<void> {
  await tx.account.deleteMany({ where: credentialOf(userId) });
  await tx.account.create({ data: { ...credentialOf(userId), id: randomUUID(), accountId: userId, password } });
  await tx.session.deleteMany({ where: { userId, id: { not: keptSessionId } } });
  await tx.verification.deleteMany({ where: { identifier: { startsWith: RESET }, value: userId } });
}

export async function changePassword(user: SignedInUser, input: unknown, address: string): Promise<void> {
  const { current, password } = parseInput(newPasswordSchema.extend({ current: z.string().max(1000) }), input);
  const succeeded = await countAttempt("password", user.email, address);
  const hash = (await db().account.findFirst({ where: credentialOf(user.id) }))?.password;
  if (!hash || !(await verifyPassword({ hash, password: current })))
    throw new AppError("unauthorized", "The current password is wrong.");
  await succeeded();
  const newHash = await hashPassword(password);
  await withAccountsLock((tx) => storePassword(tx, user.id, newHash, user.sessionId));
  await auditAccount(user.email, "changed their password");
}

async function resetLinkFor(userId: string): Promise<string> {
  const token = randomSecret();
  await db().verification.create({
    data: { id: randomUUID(), identifier: RESET + hashSecret(token), value: userId, expiresAt: fromNow(HOUR_MS) },
  });
  return runtime().settings.publicUrl + links.resetPassword(token);
}

/** It answers alike, and before the mail is sent, whether or not the address has a password here. */
export async function mailResetLink(input: unknown, address: string): Promise<void> {
  const { email } = parseInput(z.object({ email: emailSchema }), input);
  if (!canSendMail()) throw noMailServer();
  await countAttempt("mail", email, address);
  const user = await db().user.findFirst({ where: { email, accounts: { some: { providerId: "credential" } } } });
  if (!user) return;
  const lines = [
    "Open this link within an hour to choose a new password for SentryLens:",
    await resetLinkFor(user.id),
    "If you did not ask for it, do nothing. Your password stays as it is.",
  ];
  sendMail({ to: [email], subject: "Reset your SentryLens password", text: lines.join("\n\n") }).catch(
    (error: unknown) => console.error(`A mail to reset a password could not be sent: ${messageOf(error)}`),
  );
}

export async function userOfResetToken(token: string, tx: Transaction = db()) {
  const link = await tx.verification.findFirst({
    where: { identifier: RESET + hashSecret(token), expiresAt: { gt: new Date() } },
  });
  return link && tx.user.findUnique({ where: { id: link.value }, select: { id: true, email: true } });
}

/** Answers with the account's address. */
export async function resetPassword(token: string, input: unknown): Promise<string> {
  async function admit(tx: Transaction) {
    const user = await userOfResetToken(token, tx);
    if (user) return user;
    throw new AppError("forbidden", "This link is used or expired. Ask for a new one.");
  }
  // Checked before the password is hashed, which is slow, and again under the lock, where it counts.
  await admit(db());
  const hash = await hashPassword(parseInput(newPasswordSchema, input).password);
  const { email } = await withAccountsLock(async (tx) => {
    const user = await admit(tx);
    await storePassword(tx, user.id, hash);
    return user;
  });
  await forgetAttempts(email);
  await auditAccount(email, "reset their password");
  return email;
}

/** For the command line: sets the password, or without one answers with a link that does. */
export async function resetAsOperator(input: unknown): Promise<string | undefined> {
  const { email, password } = parseInput(z.object({ email: emailSchema, password: passwordSchema.optional() }), input);
  const user = await db().user.findUnique({ where: { email } });
  if (!user) throw new AppError("not_found", `${email} has no account. \`sentrylens user list\` shows who has.`);
  await auditAccount(email, password ? "set a password" : "made a link to reset a password", email, OPERATOR);
  if (!password) return resetLinkFor(user.id);
  const hash = await hashPassword(password);
  await withAccountsLock((tx) => storePassword(tx, user.id, hash));
  await forgetAttempts(email);
  return undefined;
}
