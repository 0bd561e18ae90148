import { despiteFailures } from "@/lib/errors";
import { operatorScope } from "@/lib/auth/scope";
import { db, type Transaction } from "@/lib/db/client";
import type { AlertRule } from "@/lib/db/generated/client";
import { withAlertsLock } from "@/lib/db/locks";
import { isMistake } from "@/lib/search/mistake";
import type { Alert } from "./alert";
import { findAlerts, type Firing } from "./find";
import { gather } from "./gather";

/** Notes that a rule holds of these subjects, and answers with the alerts of those that it did not hold of lately. */
async function fire(tx: Transaction, rule: AlertRule, firings: Firing[]): Promise<Alert[]> {
  const now = Date.now();
  const silenced = await tx.firing.findMany({
    where: {
      ruleId: rule.id,
      subject: { in: firings.map(({ subject }) => subject) },
      expiresAt: { gt: new Date(now) },
    },
  });
  const rows = firings.map(({ subject, silentMs }) => ({ subject, expires: new Date(now + silentMs) }));
  await tx.$executeRaw`
    INSERT INTO firings (rule_id, subject, expires_at)
    SELECT id, subject, expires FROM alert_rules, json_to_recordset(${JSON.stringify(rows)}::json) AS r (subject text, expires timestamp)
    WHERE id = ${rule.id} ON CONFLICT (rule_id, subject) DO UPDATE SET expires_at = excluded.expires_at`;
  const known = new Set(silenced.map(({ subject }) => subject));
  return firings.flatMap(({ subject, alert }) => (known.has(subject) ? [] : { ...alert, kind: rule.kind }));
}

/** Runs a project's rules, and puts what is news into messages. A firing and its message are one commit. */
export async function watchProject(projectId: number): Promise<void> {
  const project = await db().project.findUnique({
    where: { id: projectId },
    include: {
      alertRules: { where: { isEnabled: true }, orderBy: [{ kind: "asc" }, { id: "asc" }] },
      destinations: { orderBy: { id: "asc" } },
    },
  });
  for (const rule of project?.alertRules ?? []) {
    const destinations = project?.destinations.filter(
      ({ id }) => rule.destinationIds.length === 0 || rule.destinationIds.includes(id),
    );
    if (!project || !destinations?.[0]) continue;
    const since = new Date(Math.max(+rule.changedAt, +destinations[0].createdAt));
    // A search can go wrong later, as when its assignee leaves. The Alerts page says so, and the other rules go on.
    const firings = await findAlerts(operatorScope(projectId), rule, since).catch((error: unknown) =>
      isMistake(error) ? [] : Promise.reject(error),
    );
    if (firings.length === 0) continue;
    await withAlertsLock(projectId, async (tx) => {
      const alerts = await fire(tx, rule, firings);
      if (alerts.length > 0) for (const { id } of destinations) await gather(tx, id, alerts, project);
    });
  }
}

/** Every project that has somewhere to send to. */
export async function watchProjects(): Promise<void> {
  const watched = await db().destination.groupBy({ by: ["projectId"] });
  await despiteFailures(
    watched.map(
      ({ projectId }) =>
        () =>
          watchProject(projectId),
    ),
  );
}
