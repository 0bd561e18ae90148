import { db, sql, type Transaction } from "@/lib/db/client";
import type { Alias } from "./alias";
import { NOW } from "./budget";
import type { Call } from "./call";
import { NO_TOKENS, type Tokens } from "./tokens";

/** A request that is "retried" is followed by another of the same call. Any other outcome ends its call. */
export type Outcome = "running" | "retried" | "ok" | "cached" | "stopped" | "failed" | "too_large" | "over_budget";

export interface Entry {
  outcome: Outcome;
  failure?: string;
  tokens?: Tokens;
  isEstimated?: boolean;
  cost?: number | null;
}

export const milliseconds = (count: number) => sql`${count}::float8 * interval '1 millisecond'`;

function columnsOf(
  { startedAt }: Call,
  { outcome, failure, tokens = NO_TOKENS, isEstimated = false, cost = 0 }: Entry,
) {
  return {
    names: sql`outcome, failure, input_tokens, cache_read_tokens, cache_write_tokens, output_tokens, reasoning_tokens, is_estimated, cost, latency_ms`,
    values: sql`${outcome}::text, ${failure ?? null}::text, ${tokens.inputTokens}::int, ${tokens.cacheReadTokens}::int, ${tokens.cacheWriteTokens}::int,
      ${tokens.outputTokens}::int, ${tokens.reasoningTokens}::int, ${isEstimated}::boolean, ${cost}::float8, ${Date.now() - startedAt}::int`,
  };
}

/** @param entry With `mayTakeMs` for a request that is about to be sent. Without, for a call that ended with none. */
export async function insertCall(tx: Transaction, call: Call, alias: Alias, entry: Entry & { mayTakeMs?: number }) {
  const { names, values } = columnsOf(call, entry);
  const endsAt = entry.mayTakeMs === undefined ? sql`NULL` : sql`${NOW} + ${milliseconds(entry.mayTakeMs)}`;
  const [{ id }] = await tx.$queryRaw<[{ id: number }]>`
    INSERT INTO model_calls (organization_id, project_id, purpose, alias, model, retries, started_at, ends_at, ${names})
    SELECT organization_id, id, ${call.purpose}, ${alias.name}, ${alias.model}, ${call.retries}::int, ${NOW}, ${endsAt}, ${values}
    FROM projects WHERE id = ${call.scope.projectId} RETURNING id`;
  return id;
}

/** Puts what a request really took in the place of the most that it could. */
export async function settleRequest(call: Call, requestId: number, entry: Entry): Promise<void> {
  const { names, values } = columnsOf(call, entry);
  await db().$executeRaw`UPDATE model_calls SET (ends_at, ${names}) = (${NOW}, ${values}) WHERE id = ${requestId}`;
}

/** Ends the requests whose process has died. They keep the most that they could have cost. */
export async function endLostRequests({ all }: { all: boolean }): Promise<void> {
  await db().$executeRaw`
    UPDATE model_calls SET outcome = 'failed', failure = 'The server stopped before the answer came.', is_estimated = true, ends_at = least(ends_at, ${NOW})
    WHERE outcome = 'running' AND (${all} OR ends_at < ${NOW})`;
}
