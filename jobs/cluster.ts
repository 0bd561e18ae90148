import { operatorScope } from "@/lib/auth/scope";
import { projectJobSchema } from "@/lib/db/queues";
import { clusterIssues } from "@/lib/pipeline/cluster";
import { countWaiting } from "@/lib/queries/count-waiting";
import type { Job } from "./job";

/** With more than this still to embed, a run would be out of date before it ended. Embedding asks again as it goes. */
const BACKLOG_TO_WAIT_FOR = 100;

export const clusterJob: Job = {
  queue: "cluster",
  async run(data, signal) {
    const scope = operatorScope(projectJobSchema.parse(data).projectId);
    if ((await countWaiting(scope)).toEmbed <= BACKLOG_TO_WAIT_FOR) await clusterIssues(scope, { signal });
  },
};
