import { annotateProjects } from "@/lib/annotations/annotate";
import type { Job } from "./job";

export const annotateJob: Job = {
  queue: "annotate",
  schedule: "*/5 * * * *",
  run: (_, signal) => annotateProjects(signal),
};
