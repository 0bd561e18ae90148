import { APIError, isAPIError } from "better-auth/api";
import { betterAuth } from "better-auth/minimal";
import { nextCookies } from "better-auth/next-js";
import { genericOAuth } from "better-auth/plugins/generic-oauth";
import { auditAccount } from "@/lib/auth/audit";
import { sessionOptions } from "@/lib/auth/sessions";
import { db } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import { links } from "@/lib/links";
import { runtime } from "@/lib/runtime/current";
import { acceptAllInvitations, isInvited } from "./invitations";

const PROVIDER = "oidc";

const FAULTS = new Map(
  Object.entries({
    not_invited: "Your address has no account or invitation here. Ask an admin to invite it.",
    not_verified: "The provider has not verified your email address. Verify it there, and try again.",
    account_not_linked:
      "Your address has an account that this provider cannot be trusted with yet. Sign in with its password, and connect the two on the Account page. The provider must have verified the address.",
    email_does_not_match: "The provider knows you by another email address than this account has.",
    access_denied: "The provider did not let you in.",
  }),
);

/** What to tell someone who was sent back with `?error=`. The code comes from the address, so it is never shown. */
export const describeFault = (code: string) =>
  FAULTS.get(code) ?? "Single sign-on failed. Try again; if it fails again, the server's log has the cause.";

/** Made anew for each use, so that a provider which is down holds up nothing else, and is found again when it is back. */
function withProvider() {
  const { oidc, publicUrl } = runtime().settings;
  if (!oidc) throw new AppError("not_found", "Single sign-on is not set up. The operator sets SENTRYLENS_OIDC_ISSUER.");
  const { issuer, clientId, clientSecret } = oidc;
  const provider = {
    providerId: PROVIDER,
    discoveryUrl: `${issuer}/.well-known/openid-configuration`,
    clientId,
    clientSecret,
    scopes: ["openid", "email", "profile"],
    requireIdTokenVerification: true,
  };
  return betterAuth({
    ...sessionOptions(),
    logger: { level: "error", disableColors: true },
    onAPIError: { errorURL: publicUrl + links.signIn() },
    account: { updateAccountOnSignIn: false },
    databaseHooks: {
      user: {
        create: {
          async before(user) {
            const code = !user.emailVerified
              ? "not_verified"
              : (await isInvited(user.email))
                ? undefined
                : "not_invited";
            if (code) throw new APIError("FORBIDDEN", { code, message: code });
            return { data: { ...user, name: user.name || user.email, image: null } };
          },
        },
      },
      // Nothing more is ever asked of the provider, so its tokens are not kept.
      account: {
        create: {
          before: async (account) => ({ data: { ...account, accessToken: null, refreshToken: null, idToken: null } }),
        },
      },
      session: {
        create: {
          async after({ userId }) {
            const user = await db().user.findUniqueOrThrow({ where: { id: userId } });
            if (user.emailVerified) await acceptAllInvitations(user);
            await auditAccount(user.email, "signed in", `through ${oidc.name}`);
          },
        },
      },
    },
    plugins: [genericOAuth({ config: [provider] }), nextCookies()],
  });
}

/**
 * For server actions: the provider's address to send the browser to.
 * @param purpose To sign in, or to connect the provider to the account that is signed in.
 */
export async function startSingleSignOn(
  purpose: "sign in" | "connect",
  next: string,
  headers: Headers,
): Promise<string> {
  const { api } = withProvider();
  const body = {
    provider: PROVIDER,
    callbackURL: next,
    errorCallbackURL: purpose === "connect" ? next : links.signIn(),
  };
  const started = await (
    purpose === "connect" ? api.linkSocialAccount({ body, headers }) : api.signInSocial({ body, headers })
  ).catch((error: unknown) => (isAPIError(error) ? undefined : Promise.reject(error)));
  if (started?.url) return started.url;
  throw new AppError(
    "unavailable",
    "The provider of single sign-on does not answer. Try again, or have the operator check SENTRYLENS_OIDC_ISSUER.",
  );
}

/** Answers the browser that the provider sends back. */
export const finishSingleSignOn = (request: Request) => withProvider().handler(request);
