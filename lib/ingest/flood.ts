// How ingest behaves while a project's events come faster than they are committed.
import { setTimeout as sleep } from "node:timers/promises";
import { LRUCache } from "lru-cache";
import { runtime } from "@/lib/runtime/current";

export const LAG_MS = 1000;
const GIVE_WAY_MS = 15;

const commitsByProject = new Map<number, number>();
const answers = new LRUCache<string, { answer: Promise<unknown>; isPending: boolean }>({ max: 1000, ttl: LAG_MS });

export const isCommitting = (projectId: number) => commitsByProject.has(projectId);

export async function whileCommitting<Result>(projectId: number, commit: () => Promise<Result>): Promise<Result> {
  commitsByProject.set(projectId, (commitsByProject.get(projectId) ?? 0) + 1);
  try {
    return await commit();
  } finally {
    const left = (commitsByProject.get(projectId) ?? 1) - 1;
    if (left > 0) commitsByProject.set(projectId, left);
    else commitsByProject.delete(projectId);
  }
}

/**
 * Reads a setting of the project. During a commit, an answer up to `LAG_MS` old will do: on the embedded database a new
 * one would wait for that commit, and no request could be read meanwhile.
 */
export function recently<Answer>(projectId: number, name: string, read: () => Promise<Answer>): Promise<Answer> {
  const key = `${projectId} ${name}`;
  const known = answers.get(key);
  if (known && (known.isPending || isCommitting(projectId))) return known.answer as Promise<Answer>;
  const entry = { answer: read(), isPending: true };
  answers.set(key, entry);
  entry.answer.then(
    () => (entry.isPending = false),
    () => answers.delete(key),
  );
  return entry.answer;
}

/** Lets whoever has taken the last connection go on for a moment. Otherwise each of a page's statements waits for a commit. */
export async function giveWay(): Promise<void> {
  const { pool } = runtime();
  const isTaken = () => pool.idleCount === 0 && pool.totalCount >= pool.options.max;
  for (const until = performance.now() + GIVE_WAY_MS; isTaken() && performance.now() < until;) await sleep(1);
}
