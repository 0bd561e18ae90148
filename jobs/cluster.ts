import { operatorScope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { enqueue, projectJobSchema } from "@/lib/db/queues";
import { clusterIssues } from "@/lib/pipeline/cluster";
import { countWaiting } from "@/lib/queries/count-waiting";
import type { Job } from "./job";

/** With more than this still to embed, a run would be out of date before it ended. Embedding asks again as it goes. */
const BACKLOG_TO_WAIT_FOR = 100;

/** Every run reads the project's whole graph. Resting in proportion keeps a large one from holding the database. */
const REST_PER_RUN = 4;
const LONGEST_REST_MS = 60_000;
const restingUntil = new Map<number, number>();

export const clusterJob: Job = {
  queue: "cluster",
  async run(data, signal) {
    const { projectId } = projectJobSchema.parse(data);
    const began = Date.now();
    const rest = (restingUntil.get(projectId) ?? 0) - began;
    if (rest > 0) return enqueue(db(), "cluster", projectId, Math.ceil(rest / 1000));

    const scope = operatorScope(projectId);
    const { toEmbed, toCluster } = await countWaiting(scope);
    if (toCluster <= toEmbed || toEmbed > BACKLOG_TO_WAIT_FOR) return;
    await clusterIssues(scope, { signal });
    restingUntil.set(projectId, Date.now() + Math.min(REST_PER_RUN * (Date.now() - began), LONGEST_REST_MS));
  },
};
