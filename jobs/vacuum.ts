import { tidyEmbeddedDatabase } from "@/lib/db/maintenance";
import type { Job } from "./job";

export const vacuumJob: Job = {
  queue: "vacuum",
  schedule: "* * * * *",
  run: (_, signal) => tidyEmbeddedDatabase(signal),
};
