import { operatorScope } from "@/lib/auth/scope";
import { projectJobSchema } from "@/lib/db/queues";
import { faultOf } from "@/lib/embeddings/availability";
import { wantedModel } from "@/lib/embeddings/vector-model";
import { changeModel } from "@/lib/pipeline/change-model";
import type { Job } from "./job";

/** Apart from `embed`, which meanwhile goes on with the old model. */
export const changeModelJob: Job = {
  queue: "change-model",
  isRare: true,
  async run(data, signal) {
    const scope = operatorScope(projectJobSchema.parse(data).projectId);
    if (faultOf(wantedModel()) === null) await changeModel(scope, { signal });
  },
};
