import { db } from "@/lib/db/client";
import { isAppError } from "@/lib/errors";
import { runtime } from "@/lib/runtime/current";
import { clusterJob } from "./cluster";
import { embedJob } from "./embed";
import { learnJob } from "./learn";
import { pruneJob } from "./prune";
import { sweep, sweepJob } from "./sweep";
import { vacuumJob } from "./vacuum";

const JOBS = [embedJob, clusterJob, learnJob, pruneJob, sweepJob, vacuumJob];

/** Runs jobs in this process until `stopping` fires. */
export async function startJobs(stopping: AbortSignal): Promise<void> {
  const { boss, settings } = runtime();
  // We hold the data folder's lock, so a job marked as running died with the last process, and blocks its queue.
  if (!settings.databaseUrl) await db().$executeRaw`DELETE FROM pgboss.job WHERE state = 'active'`;

  for (const job of JOBS) {
    if (job.schedule) await boss.schedule(job.queue, job.schedule);
    await boss.work(job.queue, { pollingIntervalSeconds: job.schedule ? 10 : 0.5 }, async ([queued]) => {
      try {
        await job.run(queued?.data, stopping);
      } catch (error) {
        if (!stopping.aborted)
          console.error(`The ${job.queue} job failed, and will run again:`, isAppError(error) ? error.message : error);
        throw error;
      }
    });
  }
  await sweep();
}
