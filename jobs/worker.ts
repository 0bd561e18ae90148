import { db } from "@/lib/db/client";
import { askFor, type Queue } from "@/lib/db/queues";
import { isAppError, messageOf } from "@/lib/errors";
import { aliasFor } from "@/lib/models/current";
import { runtime } from "@/lib/runtime/current";
import { alertJob } from "./alert";
import { annotateJob } from "./annotate";
import { boardJob } from "./board";
import { changeModelJob } from "./change-model";
import { investigateJob } from "./investigate";
import { deliverJob } from "./deliver";
import { clusterJob } from "./cluster";
import { embedJob } from "./embed";
import { embedPassagesJob } from "./embed-passages";
import { indexVectorsJob } from "./index-vectors";
import { learnJob } from "./learn";
import { pruneJob } from "./prune";
import { queryJob } from "./query";
import { sweep, sweepJob } from "./sweep";
import { vacuumJob } from "./vacuum";

const JOBS = [
  embedJob,
  embedPassagesJob,
  clusterJob,
  indexVectorsJob,
  learnJob,
  changeModelJob,
  investigateJob,
  queryJob,
  annotateJob,
  alertJob,
  boardJob,
  deliverJob,
  pruneJob,
  sweepJob,
  vacuumJob,
];

const PROJECTS_AT_ONCE = 3;

/** Every process asks, but the queue keeps one job waiting and runs one at a time. */
function keepAsking(queue: Queue, seconds: number, stopping: AbortSignal): void {
  const ask = () =>
    askFor(db(), queue).catch((error: unknown) => stopping.aborted || console.error(`Job queue: ${messageOf(error)}`));
  const timer = setInterval(() => void ask(), seconds * 1000).unref();
  stopping.addEventListener("abort", () => clearInterval(timer));
}

/** Runs jobs in this process until `stopping` fires. */
export async function startJobs(stopping: AbortSignal): Promise<void> {
  const { boss, settings } = runtime();
  // We hold the data folder's lock, so a job marked as running died with the last process, and blocks its queue.
  if (!settings.databaseUrl) await db().$executeRaw`DELETE FROM pgboss.job WHERE state = 'active'`;

  for (const job of JOBS) {
    if (job.schedule) await boss.schedule(job.queue, job.schedule);
    if (job.everySeconds) keepAsking(job.queue, job.everySeconds, stopping);
    await boss.work(
      job.queue,
      {
        pollingIntervalSeconds: job.schedule || job.isRare ? 10 : job.everySeconds ? 1 : 0.5,
        heartbeatRefreshSeconds: 5,
        localConcurrency: job.waitsFor && aliasFor(job.waitsFor) ? PROJECTS_AT_ONCE : 1,
      },
      async ([queued]) => {
        // A job's own signal fires when it was given up for dead, and another process may be running the next.
        const signal = AbortSignal.any([stopping, ...(queued ? [queued.signal] : [])]);
        try {
          await job.run(queued?.data, signal);
        } catch (error) {
          if (!signal.aborted)
            console.error(
              `The ${job.queue} job failed, and will run again:`,
              isAppError(error) ? error.message : error,
            );
          throw error;
        }
      },
    );
  }
  await sweep();
}
