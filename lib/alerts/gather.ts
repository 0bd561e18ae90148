import { ago, fromNow, HOUR_MS, MINUTE_MS } from "@/lib/clock";
import type { Transaction } from "@/lib/db/client";
import { type Alert, alertsOf, isLoud, isOfRate } from "./alert";

/** A message names a few, and counts the rest. Past this many it no longer counts either. */
export const MOST_GATHERED = 1000;

export interface Pace {
  gatherSeconds: number;
  quietMinutes: number;
}

const overlap = (a: Alert, b: Alert) => a.issueIds.some((id) => b.issueIds.includes(id));

/** That an issue is new or back is news once. That it is loud is news once in an hour, whichever rule notices. */
function repeats(alert: Alert, earlier: Alert): boolean {
  if (alert.kind === "coverage_dip") return earlier.kind === alert.kind;
  if (!isOfRate(alert)) return earlier.kind === alert.kind && earlier.at === alert.at && overlap(alert, earlier);
  // A cluster's alert names all its issues, the quiet ones too.
  return (
    isLoud(earlier) && (earlier.clusterId === undefined || alert.clusterId !== undefined) && overlap(alert, earlier)
  );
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
  const open = messages.find(({ status }) => status === "gathering");
  const told = messages.flatMap((message) => (message === open ? [] : alertsOf(message)));
  const gathered = open ? alertsOf(open) : [];
  for (const alert of alerts) {
    if ([told, gathered].some((each) => each.some((earlier) => repeats(alert, earlier)))) continue;
    // An issue has one entry in a message, which says that it is loud too.
    const entry = isOfRate(alert) && gathered.find((each) => each.clusterId === undefined && overlap(alert, each));
    if (entry) Object.assign(entry, { isLoud: true, detail: `${entry.detail}; ${alert.detail}` });
    else if (gathered.length < MOST_GATHERED) gathered.push(alert);
  }
  if (gathered.length === 0) return;
  if (open) await tx.delivery.update({ where: { id: open.id }, data: { alerts: gathered } });
  else {
    // One that is being tried again has its next attempt ahead of it.
    const lastMessage = Math.min(Date.now(), Math.max(0, ...messages.map(({ dueAt }) => +dueAt)));
    const dueAt = new Date(Math.max(+fromNow(pace.gatherSeconds * 1000), lastMessage + quietMs));
    await tx.delivery.create({ data: { destinationId, status: "gathering", alerts: gathered, dueAt } });
  }
}
