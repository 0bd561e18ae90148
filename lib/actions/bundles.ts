import { audit } from "@/lib/auth/audit";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { AppError } from "@/lib/errors";

/** Its maps go with it, unless another upload has them too. Frames that were resolved on arrival stay so. */
export async function deleteBundle(scope: Scope, id: number): Promise<void> {
  const projectId = allowedProject(scope, "admin");
  const bundle = await db().bundle.findFirst({ where: { id, projectId } });
  if (!bundle) throw new AppError("not_found", "This upload is gone already. Reload the page.");
  await db().bundle.deleteMany({ where: { id } });
  await audit(scope, "deleted an upload of source maps", bundle.release);
  // A map that was seen since may belong to an upload that is being assembled now. The hourly pruning looks again.
  await db().sourceMap.deleteMany({ where: { projectId, seenAt: { lte: bundle.createdAt }, scripts: { none: {} } } });
}
