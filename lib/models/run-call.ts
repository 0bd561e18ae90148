import { db } from "@/lib/db/client";
import { AppError, isAppError } from "@/lib/errors";
import type { Alias } from "./alias";
import { pause, setFault } from "./alias-state";
import { type Call, type Caller, type GatewayParts, isUrgent, type Meter, type Prepared } from "./call";
import { type Failure, failure, failureOf, isFault, isPassing, missingKey } from "./failure";
import { type Entry, insertCall, type Outcome, settleRequest } from "./ledger";
import { costOf, NO_TOKENS } from "./tokens";
import { type Candidates, drop, refusalOf, waitForRoom } from "./wait-for-room";

/** Of one alias within one call. */
const mostTries = ({ purpose }: Call) => (purpose === "search" ? 2 : isUrgent(purpose) ? 4 : 6);
/** A provider's word is obeyed up to this, which is longer than any call waits. */
const LONGEST_PAUSE_MS = 3_600_000;

function pauseAfter(
  { gateway: { timing } }: Call,
  { kind, retryAfterMs }: Failure,
  tries: number,
  hasFallback: boolean,
) {
  // Each call would otherwise sit out the timeout before its fallback got a turn.
  if (kind === "timeout" && hasFallback) return timing.minuteMs / 2;
  const backoff = timing.backoffMs * 2 ** (tries - 1) * (0.5 + Math.random());
  return retryAfterMs === undefined ? backoff : Math.min(retryAfterMs * (1 + Math.random() / 10), LONGEST_PAUSE_MS);
}

/** Decides what follows a failed request: another to the same alias, one to a fallback, or none. */
async function afterFailure<Result>(
  call: Call,
  candidates: Candidates<Result>,
  alias: Alias,
  failed: Failure,
  tries: number,
) {
  const { kind, error } = failed;
  if (isFault(kind)) await setFault(alias, error.message);
  if (isPassing(kind)) await pause(alias, pauseAfter(call, failed, tries, candidates.aliases.size > 1));
  // It goes last, so that its fallbacks are tried before it is again.
  candidates.aliases.delete(alias);
  candidates.aliases.add(alias);
  // What timed out may have been billed, and would be again.
  if (!isPassing(kind) || tries >= (kind === "timeout" ? 2 : mostTries(call))) drop(candidates, alias, error);
  if (kind === "request") candidates.aliases.clear();
}

function outcomeOf({ signal }: Call, error: unknown): Outcome {
  if (signal?.aborted) return "stopped";
  return isAppError(error) && (error.code === "too_large" || error.code === "over_budget") ? error.code : "failed";
}

/** The one place where a model is called, and the only one that retries. */
export async function runCall<Result>(
  gateway: GatewayParts,
  caller: Caller,
  prepare: (alias: Alias) => Promise<Prepared<Result>>,
): Promise<Result> {
  const call: Call = { ...caller, gateway, startedAt: Date.now(), retries: 0 };
  const chain = gateway.models.chains[call.purpose];
  const [preferred] = chain;
  if (!preferred)
    throw new AppError("unavailable", "No language model is set up. Set ANTHROPIC_API_KEY, or another provider's key.");

  const ready = new Map<Alias, Promise<Prepared<Result>>>();
  const candidates: Candidates<Result> = {
    aliases: new Set(chain),
    refusals: [],
    prepare(alias) {
      const keyless = missingKey(alias);
      const work = ready.get(alias) ?? (keyless ? Promise.reject(keyless.error) : prepare(alias));
      ready.set(alias, work);
      return work;
    },
  };

  for (const tried: Alias[] = []; ; call.retries++) {
    const { alias, work, requestId } = await waitForRoom(call, candidates).catch(async (error: unknown) => {
      const outcome = outcomeOf(call, error);
      await insertCall(db(), call, preferred, { outcome, failure: isAppError(error) ? error.message : undefined });
      throw error;
    });
    tried.push(alias);
    const meter: Meter = {};
    const timeout = AbortSignal.timeout(Math.round(alias.timeoutSeconds * 1000));
    async function settle(entry: Entry) {
      const { tokens = NO_TOKENS, isEstimated, cost = costOf(tokens, alias.prices) } = meter;
      call.onSpent?.({ model: alias.model, tokens, cost, isEstimated });
      await settleRequest(call, requestId, { ...entry, tokens, isEstimated, cost }).finally(gateway.lines.announceEnd);
    }

    const signal = AbortSignal.any([timeout, ...(call.signal ? [call.signal] : [])]);
    const sent = await work.send(signal, meter).then(
      (result) => ({ result }),
      (thrown: unknown) => ({ thrown }),
    );
    if ("result" in sent) {
      await settle({ outcome: "ok" });
      await setFault(alias, null);
      return sent.result;
    }

    if (call.signal?.aborted) {
      // The provider may have read the prompt, and bills for that whoever hung up.
      if (!meter.tokens) Object.assign(meter, { tokens: { ...work.most, outputTokens: 0 }, isEstimated: true });
      await settle({ outcome: "stopped" });
      throw call.signal.reason;
    }
    // So much may have gone into reasoning that nobody saw.
    if (timeout.aborted) Object.assign(meter, { tokens: work.most, isEstimated: true });
    const failed = timeout.aborted ? failure(alias, "timeout") : failureOf(alias, sent.thrown);
    await afterFailure(call, candidates, alias, failed, tried.filter((each) => each === alias).length);
    const isOver = meter.isShown === true || candidates.aliases.size === 0;
    await settle({ outcome: isOver ? "failed" : "retried", failure: failed.error.message });
    // Nobody sees a job fail. It runs again by itself, and so takes the banner down too.
    if (isOver && call.purpose === "embedding") await setFault(alias, failed.error.message);
    if (isOver) throw meter.isShown ? failed.error : refusalOf(candidates);
  }
}
