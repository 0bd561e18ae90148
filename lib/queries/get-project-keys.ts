import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { runtime } from "@/lib/runtime/current";

export type ProjectKeys = Awaited<ReturnType<typeof getProjectKeys>>;

/** What a sender needs to reach the project without a token, and how what it sends is held back. */
export async function getProjectKeys(scope: Scope) {
  const { publicUrl } = runtime().settings;
  const project = await db().project.findUniqueOrThrow({
    where: { id: allowedProject(scope, "ingest") },
    include: { dsnKeys: { orderBy: { id: "asc" } } },
  });
  const keys = project.dsnKeys.map((key) => ({
    ...key,
    dsn: `${publicUrl.replace("://", `://${key.publicKey}@`)}/${project.id}`,
  }));
  const first = keys.find(({ revokedAt }) => !revokedAt);
  return {
    keys,
    /** Of the oldest key that is in use, if any is. */
    publicKey: first?.publicKey,
    dsn: first?.dsn,
    webhookUrl: `${publicUrl}/webhooks/sentry/${project.webhookKey}`,
    webhookSecret: project.webhookSecret,
    hasSentrySecret: project.sentrySecret !== null,
    floodPerMinute: project.floodPerMinute,
  };
}
