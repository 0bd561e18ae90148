import { operatorScope } from "@/lib/auth/scope";
import { projectJobSchema } from "@/lib/db/queues";
import { runInvestigations } from "@/lib/investigation/run";
import type { Job } from "./job";

export const investigateJob: Job = {
  queue: "investigate",
  waitsFor: "investigation",
  run: (data, signal) => runInvestigations(operatorScope(projectJobSchema.parse(data).projectId), signal),
};
