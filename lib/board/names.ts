import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";

const OFFERED = 100;

/** What tasks and findings can be filtered by: the types and the agents that were in use last, in alphabetical order. */
export async function listBoardNames(scope: Scope) {
  const latest = { where: { projectId: allowedProject(scope, "read") }, take: OFFERED };
  const orderBy = { _max: { id: "desc" } } as const;
  const types = await db().task.groupBy({ by: ["type"], orderBy, ...latest });
  const holders = await db().task.groupBy({ by: ["agent"], orderBy, ...latest });
  const finders = await db().finding.groupBy({ by: ["agent"], orderBy, ...latest });
  return {
    types: types.map(({ type }) => type).sort(),
    holders: holders.flatMap(({ agent }) => agent ?? []).sort(),
    finders: finders.map(({ agent }) => agent).sort(),
  };
}
