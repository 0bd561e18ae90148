import { operatorScope } from "@/lib/auth/scope";
import { projectJobSchema } from "@/lib/db/queues";
import { embeddingFault } from "@/lib/embeddings/availability";
import { embedWaiting } from "@/lib/pipeline/embed";
import type { Job } from "./job";

export const embedJob: Job = {
  queue: "embed",
  waitsFor: "embedding",
  async run(data, signal) {
    const scope = operatorScope(projectJobSchema.parse(data).projectId);
    // Without a model the fingerprints wait, and the sweep asks again.
    if ((await embeddingFault(scope)) === null) await embedWaiting(scope, { signal });
  },
};
