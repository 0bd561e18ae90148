import { watchProjects } from "@/lib/alerts/watch";
import { endIgnoring } from "@/lib/ingest/notice-returns";
import type { Job } from "./job";

export const alertJob: Job = {
  queue: "alert",
  everySeconds: 5,
  async run() {
    await endIgnoring();
    await watchProjects();
  },
};
