import type { Queue } from "@/lib/db/queues";
import type { Purpose } from "@/lib/models/config";

export interface Job {
  queue: Queue;
  /** A cron expression, for a job that nothing else asks for. */
  schedule?: string;
  /** For one that is due more often than cron can say. */
  everySeconds?: number;
  /** Nobody waits for it to start, so its queue is looked at less often. */
  isRare?: boolean;
  /** A remote model that it may wait for. With one, several projects are served at once. */
  waitsFor?: Purpose;
  run(data: unknown, signal: AbortSignal): Promise<unknown>;
}
