import { db, type Transaction } from "@/lib/db/client";
import { shorten, storable } from "@/lib/text";
import type { Scope } from "./scope";

export const OPERATOR = "the command line";
const DETAIL_CHARACTERS = 500;

const entryOf = (actor: string, action: string, detail: string) => ({
  actor,
  action,
  detail: shorten(storable(detail), DETAIL_CHARACTERS),
});

export async function actorOf({ userId, role }: Scope, tx: Transaction = db()): Promise<string> {
  const user = userId === null || role === "operator" ? null : await tx.user.findUnique({ where: { id: userId } });
  return user?.email ?? OPERATOR;
}

/** Records a change to a project's settings. No secret goes into `detail`. */
export async function audit(scope: Scope, action: string, detail = "", tx: Transaction = db()): Promise<void> {
  const { organizationId, name } = await tx.project.findUniqueOrThrow({ where: { id: scope.projectId } });
  await tx.auditEntry.create({
    data: { organizationId, project: name, ...entryOf(await actorOf(scope, tx), action, detail) },
  });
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
