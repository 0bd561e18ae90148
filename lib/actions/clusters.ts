import { z } from "zod";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { withProjectLock } from "@/lib/db/locks";
import { enqueue } from "@/lib/db/queues";
import { AppError, parseInput } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { findCluster } from "@/lib/queries/get-cluster";
import { NOISE } from "@/lib/queries/noise";
import { oneLine, storable } from "@/lib/text";

export const clusterNameSchema = z
  .string()
  .overwrite((name) => oneLine(storable(name).replace(/\p{Cc}/gu, " ")))
  .min(1, "must not be blank; null brings back the automatic label")
  .max(LIMITS.clusterNameCharacters, `must have at most ${LIMITS.clusterNameCharacters} characters`)
  .nullable();

/** Gives a cluster a label that no automatic run changes, or with null takes it away. */
export async function renameCluster(scope: Scope, clusterId: number, newName: string | null) {
  const projectId = allowedProject(scope, "write");
  const { name } = parseInput(z.object({ name: clusterNameSchema }), { name: newName });
  if (clusterId === NOISE) throw new AppError("invalid_input", "Noise is not a cluster, so it cannot be renamed.");

  return withProjectLock(projectId, async (tx) => {
    const cluster = await findCluster(tx, projectId, clusterId);
    if (name === cluster.name) return cluster;
    if (name === null) {
      // The title serves until a run has set it apart from its namesakes.
      await tx.issue.updateMany({ where: { id: cluster.exemplarIssueId }, data: { clustered: false } });
      await enqueue(tx, "cluster", projectId);
    }
    return tx.cluster.update({
      where: { id: cluster.id },
      data: { name, label: name ?? cluster.modelLabel ?? cluster.title },
    });
  });
}
