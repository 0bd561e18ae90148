import { pruneIntake } from "@/lib/ingest/prune";
import type { Job } from "./job";

export const pruneJob: Job = { queue: "prune", schedule: "15 * * * *", run: pruneIntake };
