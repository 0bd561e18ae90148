import { operatorScope } from "@/lib/auth/scope";
import { ago, DAY_MS } from "@/lib/clock";
import { db } from "@/lib/db/client";
import { despiteFailures, isAppError } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import type { Purpose } from "@/lib/models/config";
import { aliasFor } from "@/lib/models/current";
import { labelClusters } from "./label-clusters";
import { reviewSeverities } from "./review-severities";

async function withinDailyBound(projectId: number, purpose: Purpose, work: (callsLeft: number) => Promise<void>) {
  if (!aliasFor(purpose)) return;
  const where = { projectId, purpose, startedAt: { gt: ago(DAY_MS) }, endsAt: { not: null } };
  const callsLeft = LIMITS.unaskedCallsPerDay - (await db().modelCall.count({ where }));
  // The Usage page has a model's failure, and the next run tries again.
  if (callsLeft > 0)
    await work(callsLeft).catch((error: unknown) => (isAppError(error) ? undefined : Promise.reject(error)));
}

/** Does what each project has allowed a model to do unasked. */
export async function annotateProjects(signal?: AbortSignal): Promise<void> {
  const projects = await db().project.findMany({
    where: { isDeleted: false, OR: [{ labelsClusters: true }, { reviewsSeverities: true }] },
  });
  await despiteFailures(
    projects.map(({ id, labelsClusters, reviewsSeverities }) => async () => {
      const scope = operatorScope(id);
      if (labelsClusters) await withinDailyBound(id, "labels", (left) => labelClusters(scope, left, signal));
      if (reviewsSeverities) await withinDailyBound(id, "severity", () => reviewSeverities(scope, signal));
    }),
  );
}
