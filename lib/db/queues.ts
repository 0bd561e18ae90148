import { fromPrisma } from "pg-boss";
import { z } from "zod";
import { runtime } from "@/lib/runtime/current";
import type { Transaction } from "./client";

const PROJECT_QUEUES = [
  "embed",
  "embed-passages",
  "index-vectors",
  "cluster",
  "learn",
  "change-model",
  "investigate",
  "query",
] as const;
export const QUEUES = [...PROJECT_QUEUES, "annotate", "alert", "board", "deliver", "prune", "sweep", "vacuum"] as const;
export type Queue = (typeof QUEUES)[number];

export const projectJobSchema = z.object({ projectId: z.number().int() });

/** Asks for a job that serves every project, ahead of its schedule. */
export async function askFor(tx: Transaction, queue: Queue): Promise<void> {
  await runtime().boss.send(queue, {}, { db: fromPrisma(tx) });
}

/** A short wait lets a burst of new fingerprints share one run. */
const DELAY_SECONDS = 1;

/** Workers pass over a locked job. If it began before our commit, it would find nothing, and none would follow it. */
async function holdWaitingJob(tx: Transaction, queue: Queue, key: string): Promise<boolean> {
  const held = await tx.$queryRaw<unknown[]>`
    SELECT 1 FROM pgboss.job
    WHERE name = ${queue} AND state = 'created' AND policy = 'stately' AND coalesce(singleton_key, '') = ${key} FOR SHARE`;
  return held.length > 0;
}

/**
 * Asks for a step to be run for a project. A job carries no work of its own: it does whatever is waiting, so one
 * queued job per project is enough and a repeat is harmless.
 */
export async function enqueue(
  tx: Transaction,
  queue: (typeof PROJECT_QUEUES)[number],
  projectId: number,
): Promise<void> {
  const job: z.infer<typeof projectJobSchema> = { projectId };
  const options = { singletonKey: String(projectId), startAfter: DELAY_SECONDS, db: fromPrisma(tx) };
  // Sending fails when another process has just done so, and then there is one to hold.
  while (!(await holdWaitingJob(tx, queue, options.singletonKey)))
    if (await runtime().boss.send(queue, job, options)) return;
}
