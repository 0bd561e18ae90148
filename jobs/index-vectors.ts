import { projectJobSchema } from "@/lib/db/queues";
import { indexVectors } from "@/lib/pipeline/index-vectors";
import type { Job } from "./job";

export const indexVectorsJob: Job = {
  queue: "index-vectors",
  isRare: true,
  run: (data, signal) => indexVectors(projectJobSchema.parse(data).projectId, { signal, isGentle: true }),
};
