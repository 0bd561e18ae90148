import { prune } from "@/lib/retention/prune";
import type { Job } from "./job";

export const pruneJob: Job = { queue: "prune", schedule: "15 * * * *", run: (_, signal) => prune(signal) };
