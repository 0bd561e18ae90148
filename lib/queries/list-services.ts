import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";

export async function listServices(scope: Scope): Promise<string[]> {
  const rows = await db().issue.groupBy({ by: ["service"], where: { projectId: allowedProject(scope, "read") } });
  return rows.flatMap(({ service }) => service ?? []).sort();
}
