import { projectJobSchema } from "@/lib/db/queues";
import { workOnRuns } from "@/lib/explore/runs/work";
import type { Job } from "./job";

export const queryJob: Job = {
  queue: "query",
  waitsFor: "explore",
  run: (data, signal) => workOnRuns(projectJobSchema.parse(data).projectId, signal),
};
