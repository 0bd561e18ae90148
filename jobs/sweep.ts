import { db } from "@/lib/db/client";
import { enqueue } from "@/lib/db/queues";
import type { Job } from "./job";

/** Asks again for work whose job failed, died with its process, or found no model. This is why no job retries. */
export async function sweep(): Promise<void> {
  const projects = await db().project.findMany({
    where: { issues: { some: { clustered: false } } },
    select: { id: true },
  });
  for (const { id } of projects) {
    await enqueue(db(), "embed", id);
    await enqueue(db(), "cluster", id);
  }
}

export const sweepJob: Job = { queue: "sweep", schedule: "* * * * *", run: sweep };
