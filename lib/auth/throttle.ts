import { fromNow, MINUTE_MS } from "@/lib/clock";
import { db } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import { plural } from "@/lib/text";
import { hashSecret } from "./secrets";

const WINDOW_MS = 15 * MINUTE_MS;

/**
 * Tries in a window: from one address at one account, from one address at any, and at one account from anywhere. The
 * first is the lowest, so that one stranger cannot lock a person out.
 */
const MOST = { password: [5, 50, 50], mail: [3, 20, 5] } as const;
type Purpose = keyof typeof MOST;

const accountKey = (purpose: Purpose, email: string) => `${purpose} ${hashSecret(email)}`;

/**
 * Counts a try before it is made, so that tries at the same moment cannot slip through, or refuses it.
 * @returns The way to take it back, for one that succeeded.
 */
export async function countAttempt(purpose: Purpose, email: string, address: string): Promise<() => Promise<void>> {
  const account = accountKey(purpose, email);
  const [pair, ...wider] = [`${account} ${address}`, `${purpose} from ${address}`, account] as const;
  const now = new Date();
  for (const [index, key] of [pair, ...wider].entries()) {
    const [{ count, resetAt }] = await db().$queryRaw<[{ count: number; resetAt: Date }]>`
      INSERT INTO attempts AS a (key, count, reset_at) VALUES (${key}, 1, ${fromNow(WINDOW_MS)})
      ON CONFLICT (key) DO UPDATE SET count = CASE WHEN a.reset_at > ${now} THEN a.count + 1 ELSE 1 END,
        reset_at = CASE WHEN a.reset_at > ${now} THEN a.reset_at ELSE excluded.reset_at END
      RETURNING count, reset_at AS "resetAt"`;
    if (count > (MOST[purpose][index] ?? 0))
      throw new AppError(
        "rate_limited",
        `Too many attempts. Try again in ${plural(Math.ceil((+resetAt - +now) / MINUTE_MS), "minute")}.`,
      );
  }
  return async () => {
    await db().attempt.deleteMany({ where: { key: pair } });
    await db().attempt.updateMany({ where: { key: { in: wider } }, data: { count: { decrement: 1 } } });
  };
}

/** After a reset, the new password may be tried at once. */
export async function forgetAttempts(email: string): Promise<void> {
  await db().attempt.deleteMany({ where: { key: { startsWith: accountKey("password", email) } } });
}
