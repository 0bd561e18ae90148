import { ago, fromNow, HOUR_MS, MINUTE_MS } from "@/lib/clock";
import type { Transaction } from "@/lib/db/client";
import { type Alert, alertsOf, isOfRate } from "./alert";

/** A message names a few, and counts the rest. Past this many it no longer counts either. */
export const MOST_GATHERED = 1000;

export interface Pace {
  gatherSeconds: number;
  quietMinutes: number;
}

/**
 * Whether a destination has heard of this already. That an issue is loud is one piece of news for an hour. That it is
 * new or back covers its being loud only while the destination is left alone. That it is back is always news.
 */
function isRepeat(alert: Alert, told: { alert: Alert; isRecent: boolean }[]): boolean {
  return told.some(({ alert: earlier, isRecent }) => {
    const isSame =
      alert.kind === "coverage_dip"
        ? earlier.kind === alert.kind
        : earlier.issueIds.some((id) => alert.issueIds.includes(id));
    if (!isSame || alert.kind === "regression") return isSame && earlier.kind === alert.kind && earlier.at === alert.at;
    return isOfRate(alert)
      ? isRecent || isOfRate(earlier)
      : earlier.kind === alert.kind || earlier.clusterId === undefined;
  });
}

/** Puts alerts into the message that a destination is to get next. Needs the project's lock on alerts. */
export async function gather(tx: Transaction, destinationId: number, alerts: Alert[], pace: Pace): Promise<void> {
  const quietMs = pace.quietMinutes * MINUTE_MS;
  const messages = await tx.delivery.findMany({
    where: {
      destinationId,
      isTest: false,
      OR: [
        { status: "gathering" },
        { status: { in: ["sending", "sent"] }, dueAt: { gt: ago(Math.max(HOUR_MS, quietMs)) } },
      ],
    },
    orderBy: { createdAt: "desc" },
  });
  const told = messages.flatMap((message) =>
    alertsOf(message).map((alert) => ({
      alert,
      isRecent: message.status === "gathering" || message.dueAt > ago(quietMs),
    })),
  );
  const open = messages.find(({ status }) => status === "gathering");
  const gathered = open ? alertsOf(open) : [];
  const before = gathered.length;
  for (const alert of alerts) {
    if (gathered.length >= MOST_GATHERED || isRepeat(alert, told)) continue;
    gathered.push(alert);
    told.push({ alert, isRecent: true });
  }
  if (gathered.length === before) return;
  if (open) await tx.delivery.update({ where: { id: open.id }, data: { alerts: gathered } });
  else {
    // One that is being tried again has its next attempt ahead of it.
    const lastMessage = Math.min(Date.now(), Math.max(0, ...messages.map(({ dueAt }) => +dueAt)));
    const dueAt = new Date(Math.max(+fromNow(pace.gatherSeconds * 1000), lastMessage + quietMs));
    await tx.delivery.create({ data: { destinationId, status: "gathering", alerts: gathered, dueAt } });
  }
}
