import { operatorScope } from "@/lib/auth/scope";
import { projectJobSchema } from "@/lib/db/queues";
import { learnAdapter } from "@/lib/pipeline/learn-adapter";
import { learnWeights } from "@/lib/pipeline/learn-weights";
import type { Job } from "./job";

export const learnJob: Job = {
  queue: "learn",
  async run(data) {
    const scope = operatorScope(projectJobSchema.parse(data).projectId);
    // The weights last: their time says that every correction before it has been learned from.
    await learnAdapter(scope);
    await learnWeights(scope);
  },
};
