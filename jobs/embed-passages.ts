import { operatorScope } from "@/lib/auth/scope";
import { projectJobSchema } from "@/lib/db/queues";
import { embeddingFault } from "@/lib/embeddings/availability";
import { embedPassages } from "@/lib/passages/embed";
import type { Job } from "./job";

/** Apart from `embed`, so that a long document does not keep new issues from their clusters. */
export const embedPassagesJob: Job = {
  queue: "embed-passages",
  waitsFor: "embedding",
  async run(data, signal) {
    const scope = operatorScope(projectJobSchema.parse(data).projectId);
    if ((await embeddingFault(scope)) === null) await embedPassages(scope, { signal });
  },
};
