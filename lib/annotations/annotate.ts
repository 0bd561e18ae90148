import { operatorScope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { despiteFailures, isAppError } from "@/lib/errors";
import type { Purpose } from "@/lib/models/config";
import { aliasFor } from "@/lib/models/current";
import { unaskedCallsLeft } from "@/lib/models/unasked";
import { condenseConversations } from "./condense-conversations";
import { labelClusters } from "./label-clusters";
import { proposeMemory } from "./propose-memory";
import { reviewSeverities } from "./review-severities";

async function withinDailyBound(projectId: number, purpose: Purpose, work: (callsLeft: number) => Promise<void>) {
  if (!aliasFor(purpose)) return;
  const callsLeft = await unaskedCallsLeft(projectId, purpose);
  // The Usage page has a model's failure, and the next run tries again.
  if (callsLeft > 0)
    await work(callsLeft).catch((error: unknown) => (isAppError(error) ? undefined : Promise.reject(error)));
}

/** Does what each project has allowed a model to do unasked. */
export async function annotateProjects(signal?: AbortSignal): Promise<void> {
  const projects = await db().project.findMany({
    where: {
      isDeleted: false,
      OR: [
        { labelsClusters: true },
        { reviewsSeverities: true },
        { proposesMemory: true },
        { condenseDays: { not: null } },
      ],
    },
  });
  await despiteFailures(
    projects.map(({ id, labelsClusters, reviewsSeverities, proposesMemory, condenseDays }) => async () => {
      const scope = operatorScope(id);
      if (labelsClusters) await withinDailyBound(id, "labels", (left) => labelClusters(scope, left, signal));
      if (reviewsSeverities) await withinDailyBound(id, "severity", () => reviewSeverities(scope, signal));
      // Before condensing, which takes the turns away.
      if (proposesMemory) await withinDailyBound(id, "memory", (left) => proposeMemory(scope, left, signal));
      if (condenseDays)
        await withinDailyBound(id, "memory", (left) => condenseConversations(scope, condenseDays, left, signal));
    }),
  );
}
