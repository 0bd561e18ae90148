import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";

export function listTokens(scope: Scope) {
  return db().apiToken.findMany({
    where: { projectId: allowedProject(scope, "admin") },
    select: { id: true, name: true, hint: true, scopes: true, createdAt: true },
    orderBy: { id: "desc" },
  });
}
