import { randomUUID } from "node:crypto";
import { hashPassword } from "better-auth/crypto";
import { z } from "zod";
import { hashSecret, randomSecret } from "@/lib/auth/secrets";
import { db, type Transaction } from "@/lib/db/client";
import { withAccountsLock } from "@/lib/db/locks";
import { AppError, parseInput } from "@/lib/errors";
import { DEFAULT_PROJECT_NAME, insertProject, nameSchema } from "../projects";
import { emailSchema, insertUser, passwordSchema } from "./users";

// Nothing here takes a scope: this is where the first one comes from.

const SETUP_LINK = "setup-link";
const SETUP_LINK_LIFETIME_MS = 7 * 24 * 3600 * 1000;

export const ownerSchema = z.object({
  email: emailSchema,
  password: passwordSchema,
  project: nameSchema.optional(),
});

/** Errors imported before anyone had an account wait in an organization without members. The first owner gets it. */
async function projectForNewOwner(tx: Transaction, email: string, name: string | undefined) {
  const waiting = await tx.project.findFirst({
    where: { organization: { members: { none: {} } } },
    orderBy: { id: "asc" },
  });
  if (waiting) return tx.project.update({ where: { id: waiting.id }, data: { name } });
  const { id: organizationId } = await tx.organization.create({ data: { name: name ?? email } });
  return { ...(await insertProject(tx, organizationId, name ?? DEFAULT_PROJECT_NAME)), organizationId };
}

async function insertOwner(input: unknown, admit?: (tx: Transaction) => Promise<void>) {
  const { email, password, project: projectName } = parseInput(ownerSchema, input);
  const passwordHash = await hashPassword(password);
  return withAccountsLock(async (tx) => {
    await admit?.(tx);
    const userId = await insertUser(tx, { email, passwordHash, emailVerified: true });
    const project = await projectForNewOwner(tx, email, projectName);
    await tx.member.create({ data: { userId, organizationId: project.organizationId, role: "owner" } });
    return { userId, projectId: project.id, slug: project.slug };
  });
}

/** Makes a user who owns a new organization with one project. For the command line only. */
export function createOwner(input: unknown) {
  return insertOwner(input);
}

export async function hasOwner(): Promise<boolean> {
  return (await db().user.count({ take: 1 })) > 0;
}

/** The secret of a one-time link that makes the first owner, or null when there is an owner already. */
export function issueSetupToken(): Promise<string | null> {
  return withAccountsLock(async (tx) => {
    if (await tx.user.count({ take: 1 })) return null;
    const token = randomSecret(16);
    const expiresAt = new Date(Date.now() + SETUP_LINK_LIFETIME_MS);
    await tx.verification.create({
      data: { id: randomUUID(), identifier: SETUP_LINK, value: hashSecret(token), expiresAt },
    });
    return token;
  });
}

export async function isSetupToken(token: string, tx: Transaction = db()): Promise<boolean> {
  const where = { identifier: SETUP_LINK, value: hashSecret(token), expiresAt: { gt: new Date() } };
  return (await tx.verification.count({ where })) > 0 && (await tx.user.count({ take: 1 })) === 0;
}

export async function createFirstOwner(token: string, input: unknown) {
  async function admit(tx: Transaction) {
    if (await isSetupToken(token, tx)) return;
    throw new AppError("forbidden", "This link is used or expired. Sign in, or restart the server for a new link.");
  }
  // Checked before the password is hashed, which is slow, and again under the lock, where it counts.
  await admit(db());
  return insertOwner(input, admit);
}
