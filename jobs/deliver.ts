import { deliverDue } from "@/lib/alerts/deliver";
import type { Job } from "./job";

/** Apart from the rules, so that a slow destination does not keep them from being run. */
export const deliverJob: Job = { queue: "deliver", everySeconds: 5, run: deliverDue };
