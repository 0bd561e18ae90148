import type { Plan } from "@/lib/plan/plan";
import type { Result, Run } from "./api";
import { SentryLensError } from "./error";
import { type Connection, request } from "./http";
import type { Value } from "./json";

export type Query = { sql: string } | { plan: Plan };
export type Progress = NonNullable<Run["progress"]>;

export interface RunOptions {
  /** The values of `:name` in SQL, and of `param("name")`. */
  params?: Record<string, Value>;
  /** Asks for only the first rows. Without it, a result is whole or an error. */
  limit?: number;
  /** The most that it may spend on models, which confirms a run above the set cost. It needs the scope write. */
  maxCostUsd?: number;
  /** Gives null for a row that is too large for the model, instead of refusing the run. */
  skipTooLarge?: boolean;
  /** Asks which inputs, model and cost produced each row. */
  lineage?: boolean;
  /** Called while a job runs, and as an asynchronous column fills. */
  onProgress?: (progress: Progress) => void;
  /** Stops the wait, and cancels the job. */
  signal?: AbortSignal;
}

/** The server's bound. */
export const MOST_ROWS = 100_000;
const FIRST_WAIT_MS = 50;
const LONGEST_WAIT_MS = 1000;

const inputOf = (query: Query, { params, skipTooLarge }: RunOptions) => ({
  ...query,
  params,
  skip_too_large: skipTooLarge,
});

function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(wake, signal?.aborted ? 0 : milliseconds);
    signal?.addEventListener("abort", wake);
    function wake() {
      clearTimeout(timer);
      signal?.removeEventListener("abort", wake);
      resolve();
    }
  });
}

async function resultOfJob(connection: Connection, started: Run, { onProgress, signal }: RunOptions): Promise<Result> {
  const { run_id } = started;
  let run = started;
  try {
    for (let wait = FIRST_WAIT_MS; run.status === "waiting" || run.status === "running"; wait *= 1.5) {
      await pause(Math.min(wait, LONGEST_WAIT_MS), signal);
      run = await request(connection, "GET /explore/runs/{run_id}", { run_id }, { signal });
      if (run.progress) onProgress?.(run.progress);
    }
  } catch (error) {
    // Nobody waits for it now, so it should spend no more. The first failure is the one to report.
    await request(connection, "POST /explore/runs/{run_id}/cancel", { run_id }).catch(() => undefined);
    throw error;
  }
  if (run.result) return run.result;
  if (run.status === "cancelled") throw new SentryLensError("run_cancelled", `Run ${run_id} was cancelled.`);
  throw new SentryLensError("run_failed", run.failure ?? `Run ${run_id} failed.`);
}

/**
 * Does `atOnce` if the server will, and otherwise runs the query as a job.
 * @param afterJob Gets the job's number and its result.
 */
export async function atOnceOrAsJob<Answer>(
  connection: Connection,
  query: Query,
  options: RunOptions,
  atOnce: (input: ReturnType<typeof inputOf>) => Promise<Answer>,
  afterJob: (runId: number, result: Result) => Promise<Answer> | Answer,
): Promise<Answer> {
  const { limit = MOST_ROWS, maxCostUsd, lineage, signal } = options;
  const input = inputOf(query, options);
  // Only a job is held to the caller's cost. A run at once may spend up to the server's, which may be higher.
  const needsCap =
    maxCostUsd !== undefined &&
    (await request(connection, "POST /explore/explain", { ...input, limit }, { signal })).calls > 0;
  try {
    if (!needsCap) return await atOnce(input);
  } catch (error) {
    if (!(error instanceof SentryLensError && error.code === "needs_job")) throw error;
  }
  signal?.throwIfAborted();
  // Without the signal: a job whose number never arrived could not be cancelled.
  const job = await request(connection, "POST /explore/runs", { ...input, limit, lineage, max_cost_usd: maxCostUsd });
  return afterJob(job.run_id, await resultOfJob(connection, job, options));
}

export async function runQuery(connection: Connection, query: Query, options: RunOptions): Promise<Result> {
  const { limit, lineage, signal } = options;
  const result = await atOnceOrAsJob(
    connection,
    query,
    options,
    (input) => request(connection, "POST /explore/run", { ...input, limit: limit ?? MOST_ROWS, lineage }, { signal }),
    (_, result) => result,
  );
  const { returned_result_count: returned, total_result_count: total } = result;
  if (returned >= Math.min(total, limit ?? total)) return result;
  throw new SentryLensError(
    "too_large",
    `The query has more than the ${returned} rows that fit in one answer. Narrow it, or read it in parts with sort, offset and limit.`,
  );
}
