import { db, type Transaction } from "@/lib/db/client";
import { shorten, storable } from "@/lib/text";
import type { Scope } from "./scope";

export const OPERATOR = "the command line";
/** The actor of what nobody asked for, and the name of our own agent on the board. */
export const SENTRYLENS = "SentryLens";

/** Agents write so often that their entries would bury those about settings. */
export const AUDIT_AREAS = ["settings", "knowledge", "memory", "board", "explore"] as const;
export type AuditArea = (typeof AUDIT_AREAS)[number];

const DETAIL_CHARACTERS = 500;

const entryOf = (actor: string, action: string, detail: string) => ({
  actor,
  action,
  detail: shorten(storable(detail), DETAIL_CHARACTERS),
});

/** @param agent What a program calls itself. Any program may use any name, so whoever let it in is named too. */
export async function actorOf({ userId, role, token }: Scope, tx: Transaction = db(), agent?: string): Promise<string> {
  const user = userId === null || role === "operator" ? null : await tx.user.findUnique({ where: { id: userId } });
  const through =
    user && token !== undefined ? `token "${token}" of ${user.email}` : (user?.email ?? token ?? OPERATOR);
  return agent ? `${agent} (${through})` : through;
}

/** Records a change in a project. No secret goes into `detail`. */
export async function auditIn(
  tx: Transaction,
  projectId: number,
  { area, actor, action, detail = "" }: { area: AuditArea; actor: string; action: string; detail?: string },
): Promise<void> {
  const { organizationId, name } = await tx.project.findUniqueOrThrow({
    where: { id: projectId },
    select: { organizationId: true, name: true },
  });
  await tx.auditEntry.create({ data: { organizationId, project: name, area, ...entryOf(actor, action, detail) } });
}

/** Records a change to a project's settings. */
export async function audit(scope: Scope, action: string, detail = "", tx: Transaction = db()): Promise<void> {
  await auditIn(tx, scope.projectId, { area: "settings", actor: await actorOf(scope, tx), action, detail });
}

/** Records a change to an organization, or to who is in it. */
export async function auditOrganization(
  tx: Transaction,
  organizationId: number,
  actor: string,
  action: string,
  detail = "",
): Promise<void> {
  await tx.auditEntry.create({ data: { organizationId, ...entryOf(actor, action, detail) } });
}

/** Records something about an account, for each organization that it is in. */
export async function auditAccount(email: string, action: string, detail = "", actor = email): Promise<void> {
  const memberships = await db().member.findMany({ where: { user: { email } } });
  await db().auditEntry.createMany({
    data: memberships.map(({ organizationId }) => ({ organizationId, ...entryOf(actor, action, detail) })),
  });
}
