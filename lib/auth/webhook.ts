import { db } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import type { Scope } from "./scope";
import { secretsMatch, signatureOf } from "./secrets";

/** One answer for both, so that it does not tell which addresses exist. */
const refusal = () =>
  new AppError(
    "unauthorized",
    "Wrong address or signature. `Sentry-Hook-Signature` must be the hex HMAC-SHA256 of the body, keyed by the project's webhook secret or by the Client Secret that its settings hold.",
  );

/** The project at a webhook address, and the way to get a scope in it, which can only send events. */
export async function webhookOf(webhookKey: string) {
  const project = /^\w+$/.test(webhookKey) ? await db().project.findUnique({ where: { webhookKey } }) : null;
  if (!project) throw refusal();
  return {
    projectId: project.id,
    /** The body must be the bytes as they came: JSON that is parsed and written again may differ. */
    verify(signature: string | null, body: Uint8Array): Scope {
      const matches = [project.webhookSecret, project.sentrySecret].map(
        (secret) => secret !== null && secretsMatch(signature?.toLowerCase() ?? "", signatureOf(body, secret)),
      );
      if (!matches.includes(true)) throw refusal();
      return { userId: null, projectId: project.id, rights: ["ingest"] };
    },
  };
}
