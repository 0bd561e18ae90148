import { db } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import type { EventKind } from "@/lib/formats/event";
import { shorten } from "@/lib/text";
import { isAllowedOrigin } from "./origins";
import type { Scope } from "./scope";

export interface SenderKey {
  id: number;
  scope: Scope;
  perMinute: Record<EventKind, number | null>;
}

interface Row extends Record<EventKind, number | null> {
  id: number;
  origins: string[];
  isRevoked: boolean;
}

/**
 * The key of a DSN, which can only send events.
 * @param origin Of the web page that sends. A server has none.
 */
export async function senderKey(projectId: number, publicKey: string, origin?: string): Promise<SenderKey> {
  const [key] = !/^\w{1,64}$/.test(publicKey)
    ? []
    : await db().$queryRaw<Row[]>`
        SELECT id, origins, errors_per_minute AS error, logs_per_minute AS log, revoked_at IS NOT NULL AS "isRevoked"
        FROM dsn_keys WHERE public_key = ${publicKey.toLowerCase()} AND project_id = ${projectId}`;
  if (!key) {
    const shown = shorten(publicKey, 9);
    throw new AppError("unknown_key", `Project ${projectId} has no key ${shown}. Copy the DSN from its set-up page.`);
  }
  const named = `The key ${shorten(publicKey, 9)}`;
  if (key.isRevoked)
    throw new AppError("revoked_key", `${named} was revoked. Take another DSN from the project's settings.`);
  if (origin !== undefined && !isAllowedOrigin(key.origins, origin))
    throw new AppError(
      "wrong_origin",
      `${named} does not allow ${shorten(origin, 100)}. Add it in the project's settings.`,
    );
  const { id, error, log } = key;
  return { id, scope: { userId: null, projectId, rights: ["ingest"] }, perMinute: { error, log } };
}
