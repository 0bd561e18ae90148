import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";

const OFFERED = 100;

// What the board can be filtered by: the names that were in use last, in alphabetical order.

const latestOf = (scope: Scope) => ({ where: { projectId: allowedProject(scope, "read") }, take: OFFERED });
const orderBy = { _max: { id: "desc" } } as const;

export async function listTaskNames(scope: Scope) {
  const types = await db().task.groupBy({ by: ["type"], orderBy, ...latestOf(scope) });
  const holders = await db().task.groupBy({ by: ["agent"], orderBy, ...latestOf(scope) });
  return { types: types.map(({ type }) => type).sort(), holders: holders.flatMap(({ agent }) => agent ?? []).sort() };
}

export async function listFinders(scope: Scope): Promise<string[]> {
  const finders = await db().finding.groupBy({ by: ["agent"], orderBy, ...latestOf(scope) });
  return finders.map(({ agent }) => agent).sort();
}
