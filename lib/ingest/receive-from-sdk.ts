import type { SenderKey } from "@/lib/auth/dsn-key";
import type { Event, EventKind } from "@/lib/formats/event";
import type { Count } from "@/lib/outcomes";
import { formatCount } from "@/lib/text";
import { hasAllowance, spend } from "./rate-limit";
import { receive } from "./receive";

export interface Limited {
  kind: EventKind;
  message: string;
}

/** Stores the events that the key's rate limits allow, and answers with the limits that were met. */
export async function receiveFromSdk(key: SenderKey, events: Event[], dropped: Count[] = []): Promise<Limited[]> {
  const kinds = new Set<EventKind>();
  const limited: (Limited & Count)[] = [];
  for (const [kind, { length: count }] of Map.groupBy(events, (event) => event.kind)) {
    if (await hasAllowance(key, kind)) kinds.add(kind);
    else {
      const limit = `${formatCount(key.perMinute[kind] ?? 0)} ${kind === "log" ? "log records" : "errors"} a minute`;
      const message = `${key.named} may send ${limit}. Raise its limit in Settings, under Senders.`;
      limited.push({ kind, message, category: kind, reason: "rate_limited", count, detail: message });
    }
  }
  const allowed = events.filter(({ kind }) => kinds.has(kind));
  const receipts = await receive(key.scope, "sdk", allowed, [...dropped, ...limited]);
  for (const kind of kinds)
    await spend(key, kind, receipts.filter(({ event, fate }) => event.kind === kind && fate === "stored").length);
  return limited;
}
