import { useEffect, useRef, useState } from "react";
import { hasCode, messageOf } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import {
  type Explanation,
  explanationSchema,
  type Result,
  resultSchema,
  type Run,
  runSchema,
} from "@/lib/plan/results";
import { ask, type Query } from "./api";

const POLL_MS = 500;

export interface Asked extends Query {
  limit?: number;
  skip_too_large?: boolean;
  max_cost_usd?: number;
}

export type RunState = { asked: Asked; job?: Run } & (
  | { is: "running" | "cancelled"; trouble?: string }
  | { is: "too large" | "costly"; explanation: Explanation }
  | { is: "failed"; message: string }
  | { is: "done"; result: Result }
);
export type Done = Extract<RunState, { is: "done" }>;

/** The server's advice names a tool and its argument, which the page does not have. */
const inPageWords = (failure: string) =>
  failure
    .replace(/confirm it: give start_query .*/, "run it again to confirm the cost.")
    .replace("max_cost_usd", "spending limit");

function stateOfJob(asked: Asked, job: Run): RunState {
  if (job.result) return { is: "done", asked, job, result: job.result };
  if (job.status === "cancelled") return { is: "cancelled", asked, job };
  if (job.failure === null) return { is: "running", asked, job };
  return { is: "failed", asked, job, message: inPageWords(job.failure) };
}

/** One run at a time, from the request to its result, through whatever job or consent the server asks for. */
export function useRun(slug: string) {
  const [state, setState] = useState<RunState>();
  const latest = useRef<AbortController>(undefined);
  // A job outlives the page, and its address leads back to it.
  useEffect(() => () => latest.current?.abort(), []);

  function begin() {
    latest.current?.abort();
    const { signal } = (latest.current = new AbortController());
    return { signal, show: (next?: RunState) => void (signal.aborted || setState(next)) };
  }
  type Turn = ReturnType<typeof begin>;

  async function follow({ signal, show }: Turn, asked: Asked, job: Run) {
    show(stateOfJob(asked, job));
    while (!signal.aborted && stateOfJob(asked, job).is === "running") {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      try {
        job = await ask(runSchema, slug, `explore/runs/${job.run_id}`, undefined, signal);
        show(stateOfJob(asked, job));
      } catch (error) {
        if (!hasCode(error, "unavailable")) throw error;
        show({ is: "running", asked, job, trouble: "The server does not answer. The job goes on when it is back." });
      }
    }
  }

  async function run(turn: Turn, asked: Asked) {
    const { max_cost_usd, ...body } = { limit: LIMITS.pageSize, lineage: true, ...asked };
    async function asJob() {
      // Not aborted, since nobody could then cancel the job that it has started.
      const job = await ask(runSchema, slug, "explore/runs", { ...body, max_cost_usd });
      if (turn.signal.aborted) await ask(runSchema, slug, `explore/runs/${job.run_id}/cancel`, {});
      else await follow(turn, asked, job);
    }
    try {
      if (max_cost_usd !== undefined) return await asJob();
      await ask(resultSchema, slug, "explore/run", body, turn.signal).then(
        (result) => turn.show({ is: "done", asked, result }),
        (error: unknown) => (hasCode(error, "needs_job") ? asJob() : Promise.reject(error)),
      );
    } catch (error) {
      if (!hasCode(error, "needs_confirmation", "too_large")) throw error;
      const explanation = await ask(explanationSchema, slug, "explore/explain", body, turn.signal);
      if (hasCode(error, "needs_confirmation")) return turn.show({ is: "costly", asked, explanation });
      if (explanation.too_large.length === 0 || asked.skip_too_large) throw error;
      turn.show({ is: "too large", asked, explanation });
    }
  }

  const isJobOpen = state?.is === "running" && state.job !== undefined;
  return {
    state,
    /** A job that is under way must be cancelled first. */
    start: (asked: Asked) => {
      if (isJobOpen) return;
      const turn = begin();
      turn.show({ is: "running", asked });
      run(turn, asked).catch((error: unknown) => turn.show({ is: "failed", asked, message: messageOf(error) }));
    },
    /** Shows a job of the user's own. In a link from someone else it is not found, and nothing is shown. */
    resume: (id: number, asked: Promise<Asked>) => {
      const turn = begin();
      Promise.all([asked, ask(runSchema, slug, `explore/runs/${id}`)])
        .then((found) => follow(turn, ...found))
        .catch(() => turn.show(undefined));
    },
    clear: () => void (isJobOpen || begin().show(undefined)),
    cancel: () => {
      if (!state) return;
      const { asked, job } = state;
      if (!job) return begin().show({ is: "cancelled", asked });
      // Until the server has agreed, the job is still watched.
      ask(runSchema, slug, `explore/runs/${job.run_id}/cancel`, {}).then(
        (ended) => begin().show(stateOfJob(asked, ended)),
        (error: unknown) => setState({ is: "running", asked, job, trouble: messageOf(error) }),
      );
    },
  };
}
