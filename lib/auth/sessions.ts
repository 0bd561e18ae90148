import { betterAuth } from "better-auth/minimal";
import { prismaAdapter } from "better-auth/adapters/prisma";
import { isAPIError } from "better-auth/api";
import { nextCookies } from "better-auth/next-js";
import { AppError } from "@/lib/errors";
import { runtime } from "@/lib/runtime/current";

function createAuth() {
  const { db, settings, sessionSecret } = runtime();
  return betterAuth({
    baseURL: settings.publicUrl,
    secret: sessionSecret,
    database: prismaAdapter(db, { provider: "postgresql" }),
    emailAndPassword: { enabled: true, disableSignUp: true },
    // A page cannot renew a cookie while it renders, so a session simply lasts this long.
    session: { expiresIn: 30 * 24 * 3600, disableSessionRefresh: true },
    advanced: { cookiePrefix: "sentrylens", useSecureCookies: settings.publicUrl.startsWith("https:") },
    telemetry: { enabled: false },
    logger: { disabled: true },
    plugins: [nextCookies()],
  });
}

let instance: ReturnType<typeof createAuth> | undefined;

function auth() {
  return (instance ??= createAuth());
}

export async function signedInUser(headers: Headers): Promise<{ id: string; email: string } | null> {
  if (!headers.has("cookie")) return null;
  return (await auth().api.getSession({ headers }))?.user ?? null;
}

/** For server actions: it sets the session's cookie on their response. */
export async function signIn(
  { email, password }: { email: string; password: string },
  headers: Headers,
): Promise<void> {
  try {
    await auth().api.signInEmail({ body: { email: email.trim(), password }, headers });
  } catch (error) {
    throw isAPIError(error) && error.statusCode < 500
      ? new AppError("unauthorized", "The email or the password is wrong.")
      : error;
  }
}

export async function signOut(headers: Headers): Promise<void> {
  await auth().api.signOut({ headers });
}
