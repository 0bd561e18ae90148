import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import type { Prisma, QueryRun } from "@/lib/db/generated/client";
import { withAreaLock } from "@/lib/db/locks";
import { enqueue } from "@/lib/db/queues";
import { AppError } from "@/lib/errors";
import { LIMITS, pastLimit } from "@/lib/limits";
import { type Run, runSchema } from "@/lib/plan/results";
import { placingMistakes } from "../prepare";
import { admit, rehearse } from "../rehearse";
import { prepareRun, type RunRequest } from "../run";

export const UNFINISHED = { status: { in: ["waiting", "running"] } } satisfies Prisma.QueryRunWhereInput;

/** A person has their own and their tokens', as with conversations. */
const ownRun = (scope: Scope, id: number) => ({
  id,
  projectId: allowedProject(scope, "read"),
  userId: scope.userId,
  token: scope.token,
});

const runOf = ({ id, status, progress, cost, failure, result }: QueryRun): Run =>
  runSchema.parse({
    run_id: id,
    status,
    progress,
    cost_usd: cost,
    failure,
    result: result && (JSON.parse(result) as unknown),
  });

/** Starts a query as a job. What it would be refused for is said now. */
export function startRun(scope: Scope, given: RunRequest): Promise<Run> {
  // Whoever may only read may spend what a question to the agent would.
  const projectId = allowedProject(scope, given.max_cost_usd === undefined ? "read" : "write");
  return placingMistakes(given, async () => {
    const { request, run, final } = await prepareRun(scope, given);
    admit((await rehearse(run, final)).forecast, request, { isJob: true });
    return withAreaLock("explore", projectId, async (tx) => {
      if ((await tx.queryRun.count({ where: { projectId, ...UNFINISHED } })) >= LIMITS.unfinishedRuns)
        throw pastLimit("unfinishedRuns");
      const { userId, token } = scope;
      const started = await tx.queryRun.create({
        data: { projectId, userId, token, isPrivate: run.isPrivate, request: JSON.stringify(request) },
      });
      await enqueue(tx, "query", projectId);
      return runOf(started);
    });
  });
}

export async function getRun(scope: Scope, id: number): Promise<Run> {
  const found = await db().queryRun.findFirst({ where: ownRun(scope, id) });
  if (found) return runOf(found);
  throw new AppError(
    "not_found",
    `You have no query run ${id}. One is kept for ${LIMITS.runHours} hours; start it again.`,
  );
}

/** One that has ended stays as it is. */
export async function cancelRun(scope: Scope, id: number): Promise<Run> {
  await db().queryRun.updateMany({ where: { ...ownRun(scope, id), ...UNFINISHED }, data: { status: "cancelled" } });
  return getRun(scope, id);
}
