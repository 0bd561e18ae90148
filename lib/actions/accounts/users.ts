import { randomUUID } from "node:crypto";
import { z } from "zod";
import { db, type Transaction } from "@/lib/db/client";
import { AppError, parseInput } from "@/lib/errors";
import { nameSchema } from "../projects";

export const emailSchema = z.string().trim().toLowerCase().max(254).pipe(z.email("must be an email address"));
export const passwordSchema = z
  .string()
  .min(8, "must have at least 8 characters")
  .max(128, "must have at most 128 characters");

interface NewUser {
  email: string;
  name?: string;
  passwordHash: string;
  /** The operator vouches for the address. An invitation does not: whoever made it has seen its link. */
  emailVerified: boolean;
}

/** Call under the accounts lock. */
export async function insertUser(
  tx: Transaction,
  { passwordHash, email, name = email, emailVerified }: NewUser,
): Promise<string> {
  if (await tx.user.count({ where: { email } }))
    throw new AppError("conflict", `${email} already has an account. Sign in with it, or use another address.`);
  const id = randomUUID();
  const accounts = { create: { id: randomUUID(), providerId: "credential", accountId: id, password: passwordHash } };
  await tx.user.create({ data: { id, email, name, emailVerified, accounts } });
  return id;
}

export async function renameUser(userId: string, name: unknown): Promise<void> {
  await db().user.update({ where: { id: userId }, data: parseInput(z.object({ name: nameSchema }), { name }) });
}

/** The ways in which a user can sign in. */
export async function signInMethodsOf(userId: string): Promise<{ hasPassword: boolean; hasProvider: boolean }> {
  const accounts = await db().account.findMany({ where: { userId }, select: { providerId: true } });
  const isPassword = accounts.map(({ providerId }) => providerId === "credential");
  return { hasPassword: isPassword.includes(true), hasProvider: isPassword.includes(false) };
}
