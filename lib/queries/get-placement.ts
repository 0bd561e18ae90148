import type { Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { isNoise, NOISE, NOISE_LABEL } from "./noise";

/**
 * An issue's cluster as the error routes show it. It needs no right to read, because a sender is told where its own
 * event went; call it only for an issue that the caller has just sent or read.
 */
export async function getPlacement({ projectId }: Scope, issueId: number): Promise<{ id: number; label: string }> {
  const [cluster] = await db().$queryRaw<{ id: number; label: string }[]>`
    SELECT c.id, c.label FROM issues i JOIN clusters c ON c.id = i.cluster_id
    WHERE i.id = ${issueId} AND i.project_id = ${projectId} AND NOT ${isNoise}`;
  return cluster ?? { id: NOISE, label: NOISE_LABEL };
}
