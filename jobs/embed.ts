import { operatorScope } from "@/lib/auth/scope";
import { projectJobSchema } from "@/lib/db/queues";
import { embeddingFault } from "@/lib/embeddings/availability";
import { embedWaiting } from "@/lib/pipeline/embed";
import type { Job } from "./job";

export const embedJob: Job = {
  queue: "embed",
  async run(data, signal) {
    const { projectId } = projectJobSchema.parse(data);
    // Without a model the fingerprints wait, and the sweep asks again.
    if ((await embeddingFault()) === null) await embedWaiting(operatorScope(projectId), { signal });
  },
};
