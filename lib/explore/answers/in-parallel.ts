import PQueue from "p-queue";
import { checkpoint } from "@/lib/progress";
import type { Asking } from "./asking";

/** Works through batches, as many at once as the alias takes. After a failure no more are begun, and the others end first. */
export async function inParallel<Batch>(
  { run, metrics }: Asking,
  { batches, sizeOf, concurrency }: { batches: Batch[]; sizeOf: (batch: Batch) => number; concurrency: number },
  work: (batch: Batch) => Promise<void>,
): Promise<void> {
  const queue = new PQueue({ concurrency });
  const total = batches.reduce((sum, batch) => sum + sizeOf(batch), 0);
  const progress = { step: `Step ${metrics.step}: ${metrics.operation}`, done: 0, total };
  const failures: unknown[] = [];
  run.onProgress?.({ ...progress });
  for (const batch of batches) {
    void queue.add(async () => {
      if (failures.length > 0) return;
      await work(batch)
        .then(() => checkpoint(run, { ...progress, done: (progress.done += sizeOf(batch)) }))
        .catch((error: unknown) => failures.push(error));
    });
  }
  await queue.onIdle();
  if (failures.length > 0) throw failures[0];
}
