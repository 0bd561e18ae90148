// What the shop programs have in common: each fails to take payment for two orders, in a trace apiece.
import { expect } from "vitest";
import type { Scope } from "@/lib/auth/scope";
import type { Exception } from "@/lib/formats/event";
import { getOriginal } from "@/lib/queries/get-original";
import { listTrace } from "@/lib/queries/list-trace";
import { storedEvents } from "@/testing/senders";

/** From the environment, so that no source line shows it. */
const SECRET = "hunter2-hunter2";

export const shopEnvironment = (dsn: string) => ({ SENTRY_DSN: dsn, SHOP_SECRET: SECRET });

/** Each exception with the function that it came from. */
export const chainOf = (exceptions: Exception[]) =>
  exceptions.map(({ type, isMember, frames }) => `${isMember ? "- " : ""}${type} in ${frames[0]?.function ?? "?"}`);

/** Checks what every SDK sends alike. Answers with the errors, the two failed payments first. */
export async function checkShop(scope: Scope, logTemplate: string) {
  const events = await storedEvents(scope);
  const { error: errors = [], log: logs = [] } = Object.groupBy(events, ({ kind }) => kind);
  for (const event of events) {
    expect(event).toMatchObject({ release: "shop@1.2.0", environment: "staging", notes: [] });
    expect(JSON.stringify([event, await getOriginal(scope, event.errorId)])).not.toContain(SECRET);
  }
  expect(logs).toMatchObject(
    [1001, 1002].map((order) => ({
      message: `Retrying payment ${order}`,
      level: "warn",
      tags: { gateway: "acme", "sentry.message.template": logTemplate },
    })),
  );

  const payments = errors.slice(0, 2);
  expect(payments).toHaveLength(2);
  expect(new Set(payments.map(({ issueId }) => issueId)).size).toBe(1);
  for (const [index, error] of payments.entries()) {
    expect(error).toMatchObject({ service: "checkout", level: "error", user: { id: "42", email: "ada@example.com" } });
    expect(error.surroundings?.breadcrumbs?.[0]).toMatchObject({ category: "cart", message: "added a kettle" });
    expect(error.surroundings?.contexts).toContainEqual({
      name: "cart",
      fields: { items: "3", password: "[redacted]" },
    });
    const trace = await listTrace(scope, error.traceId ?? "", error.timestamp, 5);
    expect(trace.events.map(({ errorId }) => errorId).sort()).toEqual([error.errorId, logs[index]?.errorId].sort());
  }
  return errors;
}
