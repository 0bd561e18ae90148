import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import Provider from "oidc-provider";
import { freePort } from "@/testing/product";

/** A certified OpenID provider on loopback. It signs in whatever address is typed, and has verified all but "unverified…". */
export async function startIdentityProvider(publicUrl) {
  const port = await freePort();
  const issuer = `http://127.0.0.1:${port}`;
  const client = { client_id: "lens", client_secret: "a secret of the test" };
  const provider = new Provider(issuer, {
    clients: [{ ...client, redirect_uris: [`${publicUrl}/api/auth/callback/oidc`] }],
    claims: { email: ["email", "email_verified"], profile: ["name"] },
    jwks: { keys: [generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" })] },
    pkce: { required: () => true },
    // Its own pages load a font from the internet.
    features: { devInteractions: { enabled: false } },
    ttl: { AccessToken: 60, Grant: 60, IdToken: 60, Interaction: 60, Session: 60 },
    findAccount: (_, sub) => ({
      accountId: sub,
      claims: () => ({ sub, email: sub, email_verified: !sub.startsWith("unverified") }),
    }),
  });
  provider.use(async (context, next) => {
    if (!context.path.startsWith("/interaction/")) return next();
    if (context.method === "GET")
      return Object.assign(context, {
        type: "html",
        body: '<form method="post"><input name="who" aria-label="Who"></form>',
      });
    const accountId = new URLSearchParams(await text(context.req)).get("who");
    const grant = new provider.Grant({ accountId, clientId: client.client_id });
    grant.addOIDCScope("openid email profile");
    const result = { login: { accountId }, consent: { grantId: await grant.save() } };
    context.redirect(await provider.interactionResult(context.req, context.res, result));
  });
  const server = provider.listen(port, "127.0.0.1");
  await once(server, "listening");
  return {
    env: {
      SENTRYLENS_OIDC_ISSUER: issuer,
      SENTRYLENS_OIDC_CLIENT_ID: client.client_id,
      SENTRYLENS_OIDC_CLIENT_SECRET: client.client_secret,
      SENTRYLENS_OIDC_NAME: "Acme",
    },
    close: () => server.close().closeAllConnections(),
  };
}
