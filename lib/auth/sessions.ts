import type { BetterAuthOptions } from "better-auth";
import { prismaAdapter } from "better-auth/adapters/prisma";
import { isAPIError } from "better-auth/api";
import { betterAuth } from "better-auth/minimal";
import { nextCookies } from "better-auth/next-js";
import { AppError } from "@/lib/errors";
import { ADDRESS_HEADER } from "@/lib/links";
import { runtime } from "@/lib/runtime/current";
import { storable } from "@/lib/text";
import { auditAccount } from "./audit";
import { countAttempt } from "./throttle";

export const addressOf = (headers: Headers) => headers.get(ADDRESS_HEADER) ?? "";

/** What signing in by password and through a provider have in common. */
export function sessionOptions() {
  const { db, settings, sessionSecret } = runtime();
  return {
    baseURL: settings.publicUrl,
    secret: sessionSecret,
    database: prismaAdapter(db, { provider: "postgresql" }),
    // A page cannot renew a cookie while it renders, so a session simply lasts this long.
    session: { expiresIn: 30 * 24 * 3600, disableSessionRefresh: true },
    advanced: { cookiePrefix: "sentrylens", useSecureCookies: settings.publicUrl.startsWith("https:") },
    // Its own counts are kept in one process's memory.
    rateLimit: { enabled: false },
    telemetry: { enabled: false },
    logger: { disabled: true },
  } satisfies BetterAuthOptions;
}

const createAuth = () =>
  betterAuth({
    ...sessionOptions(),
    emailAndPassword: { enabled: true, disableSignUp: true },
    plugins: [nextCookies()],
  });

let instance: ReturnType<typeof createAuth> | undefined;

function auth() {
  return (instance ??= createAuth());
}

export interface SignedInUser {
  id: string;
  email: string;
  name: string;
  sessionId: string;
}

export async function signedInUser(headers: Headers): Promise<SignedInUser | null> {
  const found = headers.has("cookie") ? await auth().api.getSession({ headers }) : null;
  return found && { ...found.user, sessionId: found.session.id };
}

/** For server actions: it sets the session's cookie on their response. */
export async function signIn(given: { email: string; password: string }, headers: Headers): Promise<void> {
  const [email, address] = [storable(given.email).trim().toLowerCase(), addressOf(headers)];
  const succeeded = await countAttempt("password", email, address);
  try {
    await auth().api.signInEmail({ body: { email, password: given.password }, headers });
  } catch (error) {
    if (!isAPIError(error) || error.statusCode >= 500) throw error;
    await auditAccount(email, "failed to sign in", `from ${address}`);
    throw new AppError("unauthorized", "The email or the password is wrong.");
  }
  await succeeded();
  await auditAccount(email, "signed in", `from ${address}`);
}

export async function signOut(headers: Headers): Promise<void> {
  await auth().api.signOut({ headers });
}
