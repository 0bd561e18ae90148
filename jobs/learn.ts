import { operatorScope } from "@/lib/auth/scope";
import { projectJobSchema } from "@/lib/db/queues";
import { learnWeights } from "@/lib/pipeline/learn-weights";
import type { Job } from "./job";

export const learnJob: Job = {
  queue: "learn",
  async run(data) {
    const scope = operatorScope(projectJobSchema.parse(data).projectId);
    await learnWeights(scope);
  },
};
