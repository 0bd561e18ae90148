import { setTimeout as sleep } from "node:timers/promises";
import type { Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { Prisma, type QueryRun } from "@/lib/db/generated/client";
import { toAppError } from "@/lib/errors";
import type { Progress } from "@/lib/progress";
import { storable } from "@/lib/text";
import { allowanceOf } from "../answers/allowance";
import { runQuery, runRequestSchema } from "../run";
import { UNFINISHED } from "./runs";

const RUNS_AT_ONCE = 3;
const WATCH_MS = 400;

async function work(
  { id, projectId, userId, token, request: json, cost }: QueryRun,
  stopping: AbortSignal,
): Promise<void> {
  const scope: Scope = { projectId, userId, token: token ?? undefined, rights: ["read"] };
  const request = runRequestSchema.parse(JSON.parse(json));
  // A run whose process died goes on from its cached answers, with what it has spent.
  const allowance = allowanceOf(request, cost);
  const spent = () => (allowance.hasUnpriced ? null : allowance.spent);
  const cancel = new AbortController();
  let progress: Progress | undefined;
  async function report(data: Prisma.QueryRunUpdateManyMutationInput): Promise<void> {
    const { count } = await db().queryRun.updateMany({
      where: { id, ...UNFINISHED },
      data: { ...data, cost: spent() },
    });
    if (count === 0) cancel.abort();
  }

  await report({ status: "running" });
  const watch = setInterval(() => void report({ progress: progress && { ...progress } }).catch(() => {}), WATCH_MS);
  const signal = AbortSignal.any([stopping, cancel.signal]);
  try {
    const result = await runQuery(scope, request, { allowance, signal, onProgress: (latest) => (progress = latest) });
    clearInterval(watch);
    await report({ status: "done", progress: Prisma.DbNull, result: JSON.stringify(result) });
  } catch (error) {
    if (signal.aborted) await db().queryRun.updateMany({ where: { id }, data: { cost: spent() } });
    else await report({ status: "failed", failure: storable(toAppError(error).message) });
  } finally {
    clearInterval(watch);
  }
}

/** Works on a project's runs, a few at a time, until none is left. The queue gives a project to one process at a time. */
export async function workOnRuns(projectId: number, stopping: AbortSignal): Promise<void> {
  const begun: number[] = [];
  const active = new Set<Promise<unknown>>();
  const failures: unknown[] = [];
  for (;;) {
    const where = { projectId, ...UNFINISHED, id: { notIn: begun } };
    const take = stopping.aborted ? 0 : RUNS_AT_ONCE - active.size;
    for (const run of take > 0 ? await db().queryRun.findMany({ where, orderBy: { id: "asc" }, take }) : []) {
      const working = work(run, stopping)
        .catch((error: unknown) => failures.push(error))
        .finally(() => active.delete(working));
      begun.push(run.id);
      active.add(working);
    }
    if (active.size === 0) break;
    await Promise.race([...active, sleep(WATCH_MS)]);
  }
  if (failures.length > 0) throw new AggregateError(failures);
}
