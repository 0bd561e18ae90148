import type { Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";

/** Work that jobs still have to do, counted from the data and not from the queue. It reveals no content. */
export async function countWaiting({ projectId }: Scope): Promise<{ toEmbed: number; toCluster: number }> {
  const [counts] = await db().$queryRaw<[{ toEmbed: number; toCluster: number }]>`
    SELECT (SELECT count(*)::int FROM fingerprints WHERE project_id = ${projectId} AND NOT embedded) AS "toEmbed",
           (SELECT count(*)::int FROM issues WHERE project_id = ${projectId} AND NOT clustered) AS "toCluster"`;
  return counts;
}
