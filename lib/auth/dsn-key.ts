import { db } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import type { EventKind } from "@/lib/formats/event";
import { shorten } from "@/lib/text";
import { isAllowedOrigin } from "./origins";
import type { Scope } from "./scope";

export interface SenderKey {
  id: number;
  /** For messages: "The key Storefront". */
  named: string;
  scope: Scope;
  perMinute: Record<EventKind, number | null>;
}

interface Row extends Record<EventKind, number | null> {
  id: number;
  name: string;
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
        SELECT id, name, origins, errors_per_minute AS error, logs_per_minute AS log, revoked_at IS NOT NULL AS "isRevoked"
        FROM dsn_keys WHERE public_key = ${publicKey.toLowerCase()} AND project_id = ${projectId}`;
  if (!key) {
    const shown = shorten(publicKey, 9);
    throw new AppError(
      "unknown_key",
      `Project ${projectId} has no key ${shown}. Copy the whole DSN from the set-up page, with the number at its end.`,
    );
  }
  const named = `The key "${key.name}"`;
  if (key.isRevoked)
    throw new AppError("revoked_key", `${named} was revoked. Take another DSN from Settings, under Senders.`);
  if (origin !== undefined && !isAllowedOrigin(key.origins, origin))
    throw new AppError(
      "wrong_origin",
      `${named} does not allow ${shorten(origin, 100)}. Add it in Settings, under Senders.`,
    );
  const { id, error, log } = key;
  return { id, named, scope: { userId: null, projectId, rights: ["ingest"] }, perMinute: { error, log } };
}
