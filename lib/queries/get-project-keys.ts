import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { runtime } from "@/lib/runtime/current";

/** What a sender needs to reach the project without a token. */
export async function getProjectKeys(scope: Scope) {
  const { publicUrl } = runtime().settings;
  const { id, publicKey, webhookSecret } = await db().project.findUniqueOrThrow({
    where: { id: allowedProject(scope, "admin") },
  });
  return {
    publicKey,
    dsn: `${publicUrl.replace("://", `://${publicKey}@`)}/${id}`,
    webhookUrl: `${publicUrl}/webhooks/sentry/${publicKey}`,
    webhookSecret,
  };
}
