import { fromNow, HOUR_MS, MINUTE_MS } from "@/lib/clock";
import { db, sql, type Transaction } from "@/lib/db/client";
import { withAlertsLock } from "@/lib/db/locks";
import { currentIssueId } from "@/lib/queries/selection";
import { runtime } from "@/lib/runtime/current";
import { oneLine, shorten, storable } from "@/lib/text";
import { type Alert, alertsOf } from "./alert";
import { messageOf } from "./message";
import { attempt } from "./send";

/** After the first failure, the second, and so on. */
const WAITS_MS = [10_000, MINUTE_MS, 5 * MINUTE_MS, 15 * MINUTE_MS, HOUR_MS, 4 * HOUR_MS];
/** If its process dies, another tries a message again after this long. */
const CLAIM_MS = MINUTE_MS;
const AT_ONCE = 20;

/** Nobody is woken for an issue that was dealt with while its message waited. */
async function stillOpen(tx: Transaction, projectId: number, alerts: Alert[]): Promise<Alert[]> {
  const rows = await tx.$queryRaw<{ id: number }[]>`
    SELECT told.id FROM unnest(${alerts.flatMap(({ issueIds }) => issueIds)}::int[]) AS told (id)
    JOIN issues i ON i.id = ${currentIssueId(sql`told.id`)} WHERE i.status IN ('open', 'regressed')`;
  const open = new Set(rows.map(({ id }) => id));
  // If they open again and are still loud, that is news.
  const dropped = alerts.flatMap(({ issueIds }) => issueIds.filter((id) => !open.has(id)).map(String));
  await tx.firing.deleteMany({
    where: { subject: { in: dropped }, rule: { projectId, kind: { in: ["spike", "threshold"] } } },
  });
  return alerts.filter(({ issueIds }) => issueIds.length === 0 || issueIds.some((id) => open.has(id)));
}

const isDue = () => ({
  OR: [{ status: "gathering" } as const, { status: "sending" } as const],
  dueAt: { lte: new Date() },
});

/** Closes a message to further alerts, and to other processes. Null when it is not ours to send. */
function claim(projectId: number, id: string) {
  return withAlertsLock(projectId, async (tx) => {
    const due = await tx.delivery.findFirst({ where: { id, ...isDue() } });
    if (!due) return null;
    const alerts = due.status === "gathering" ? await stillOpen(tx, projectId, alertsOf(due)) : alertsOf(due);
    if (alerts.length === 0) {
      await tx.delivery.update({
        where: { id },
        data: { status: "dropped", outcome: "Resolved or ignored before it was due" },
      });
      return null;
    }
    return tx.delivery.update({
      where: { id },
      data: { status: "sending", outcome: "", alerts, attempts: { increment: 1 }, dueAt: fromNow(CLAIM_MS) },
      include: { destination: { include: { project: { select: { name: true, slug: true } } } } },
    });
  });
}

/** Tries a message once, if it is due, and records what came of it. A test is not tried again. */
export async function deliver(projectId: number, id: string): Promise<void> {
  const delivery = await claim(projectId, id);
  if (!delivery) return;
  const { destination, attempts, isTest } = delivery;
  const message = messageOf(id, destination.project, alertsOf(delivery), runtime().settings.publicUrl);
  const { result, outcome, retryAfterSeconds = 0 } = await attempt(destination, message);
  const wait = result === "failed" && !isTest ? WAITS_MS[attempts - 1] : undefined;
  await db().delivery.updateMany({
    // If this process stood still past its claim, the later attempt of another has the last word.
    where: { id, attempts },
    data: {
      status: result === "sent" ? "sent" : wait ? "sending" : "failed",
      outcome: shorten(oneLine(storable(outcome)), 300),
      dueAt: fromNow(wait ? Math.max(wait, Math.min(retryAfterSeconds * 1000, HOUR_MS)) : 0),
    },
  });
}

/** Side by side, so that a dead destination does not hold up the others. */
export async function deliverDue(): Promise<void> {
  for (;;) {
    const due = await db().delivery.findMany({
      where: isDue(),
      select: { id: true, destination: { select: { projectId: true } } },
      orderBy: { dueAt: "asc" },
      take: AT_ONCE,
    });
    await Promise.all(due.map(({ id, destination }) => deliver(destination.projectId, id)));
    if (due.length < AT_ONCE) return;
  }
}
