import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";

export async function listLogServices(scope: Scope): Promise<string[]> {
  const rows = await db().issue.groupBy({
    by: ["service"],
    where: { projectId: allowedProject(scope, "read"), kind: "log" },
    orderBy: { service: "asc" },
  });
  return rows.flatMap(({ service }) => service ?? []);
}
