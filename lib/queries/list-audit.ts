import type { AuditArea } from "@/lib/auth/audit";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { ofProject } from "./members";

/** Of the project's whole organization, the latest first. */
export async function listAudit(
  scope: Scope,
  { area = "settings", limit, offset = 0 }: { area?: AuditArea; limit: number; offset?: number },
) {
  const where = { ...ofProject(allowedProject(scope, "admin")), area };
  const entries = await db().auditEntry.findMany({ where, orderBy: { id: "desc" }, take: limit, skip: offset });
  return { entries, total: await db().auditEntry.count({ where }) };
}
