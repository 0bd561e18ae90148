import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { isMistake } from "@/lib/search/mistake";
import { alertsOf } from "./alert";
import { issuesOfRule } from "./find";

export type AlertSettings = Awaited<ReturnType<typeof getAlertSettings>>;

/** The address of a chat's webhook is its password, so only its host is ever shown. */
export async function getAlertSettings(scope: Scope) {
  const project = await db().project.findUniqueOrThrow({
    where: { id: allowedProject(scope, "read") },
    include: {
      alertRules: { orderBy: [{ kind: "asc" }, { id: "asc" }] },
      destinations: {
        orderBy: { id: "asc" },
        include: {
          deliveries: {
            where: { attempts: { gt: 0 } },
            orderBy: { createdAt: "desc" },
            take: 1,
            omit: { alerts: true },
          },
        },
      },
    },
  });
  const faultOf = (query: string) =>
    issuesOfRule(scope, query).then(
      () => undefined,
      (error: unknown) => (isMistake(error) ? error.message : Promise.reject(error)),
    );
  return {
    gatherSeconds: project.gatherSeconds,
    quietMinutes: project.quietMinutes,
    rules: await Promise.all(project.alertRules.map(async (rule) => ({ ...rule, fault: await faultOf(rule.query) }))),
    destinations: project.destinations.map(({ id, kind, name, target, secret, deliveries: [last] }) => ({
      id,
      kind,
      name,
      shownTarget: kind === "email" ? target : new URL(target).host,
      secret: kind === "webhook" && scope.rights.includes("admin") ? secret : undefined,
      fault: last && last.status !== "sent" ? last.outcome : undefined,
    })),
  };
}

/** The delivery log, the latest first. */
export async function listDeliveries(scope: Scope, { limit, offset = 0 }: { limit: number; offset?: number }) {
  const where = { destination: { projectId: allowedProject(scope, "read") } };
  const rows = await db().delivery.findMany({
    where,
    include: { destination: { select: { name: true } } },
    orderBy: { createdAt: "desc" },
    take: limit,
    skip: offset,
  });
  return {
    deliveries: rows.map((row) => ({ ...row, alerts: alertsOf(row) })),
    total: await db().delivery.count({ where }),
  };
}
