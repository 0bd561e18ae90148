import { AppError, isAppError } from "@/lib/errors";
import { admit } from "./admit";
import type { Alias } from "./alias";
import { type Call, isUrgent, type Prepared } from "./call";

/** In minutes. A search has keywords to fall back on. */
const patienceOf = ({ purpose }: Call) => (purpose === "search" ? 0.1 : isUrgent(purpose) ? 3 : 30);
const POLL_MS = 200;
/** A shorter wait is not worth a word. */
const NOTICED_MS = 1000;

/** The aliases that may still serve a call, the preferred first, and why the others cannot. */
export interface Candidates<Result> {
  aliases: Set<Alias>;
  refusals: AppError[];
  prepare: (alias: Alias) => Promise<Prepared<Result>>;
}

export function drop<Result>({ aliases, refusals }: Candidates<Result>, alias: Alias, refusal: AppError): void {
  aliases.delete(alias);
  refusals.push(refusal);
}

/** The preferred alias's own failure comes first. */
export function refusalOf<Result>({ refusals }: Candidates<Result>): AppError {
  const messages = [...new Set(refusals.map(({ message }) => message))];
  return new AppError(refusals[0]?.code ?? "model_failed", messages.join(" "), { cause: refusals[0] });
}

async function prepared<Result>(candidates: Candidates<Result>, alias: Alias) {
  return candidates.prepare(alias).catch((error: unknown) => {
    if (!isAppError(error)) throw error;
    drop(candidates, alias, error);
  });
}

/** Waits until one of the aliases has room, and takes it. */
export async function waitForRoom<Result>(call: Call, candidates: Candidates<Result>) {
  const { gateway, purpose, scope, onWait } = call;
  const patienceMs = Math.round(patienceOf(call) * 60_000);
  const [since, deadline] = [Date.now(), Date.now() + patienceMs];
  const signal = AbortSignal.any([AbortSignal.timeout(patienceMs), ...(call.signal ? [call.signal] : [])]);
  let reason = "Other calls are ahead of this one";
  const giveUp = (when: string) =>
    new AppError("rate_limited", `${reason}. Try again ${when}, or give the alias a fallback.`);

  async function tryEach() {
    for (;;) {
      let soonestMs = Infinity;
      for (const alias of candidates.aliases) {
        const work = await prepared(candidates, alias);
        if (!work) continue;
        signal.throwIfAborted();
        const admission = await admit(call, alias, work.most);
        if ("requestId" in admission) return { alias, work, ...admission };
        if ("refusal" in admission) drop(candidates, alias, admission.refusal);
        else if (admission.waitMs < soonestMs) ({ waitMs: soonestMs, reason } = admission);
      }
      if (candidates.aliases.size === 0) throw refusalOf(candidates);
      if (Date.now() + soonestMs > deadline && soonestMs > 0) throw giveUp("then");
      await gateway.lines.rest(Math.min(soonestMs || POLL_MS, POLL_MS) + Math.random() * 20, signal);
    }
  }

  // Counting may ask the provider, and nobody should wait in line for that.
  const [preferred] = candidates.aliases;
  if (preferred) await prepared(candidates, preferred);
  const telling = setInterval(() => onWait?.(reason), NOTICED_MS);
  try {
    return await gateway.lines.inLine(`${scope.projectId} ${purpose}`, signal, tryEach);
  } catch (error) {
    throw signal.aborted && !call.signal?.aborted ? giveUp("in a minute") : error;
  } finally {
    clearInterval(telling);
    if (Date.now() - since >= NOTICED_MS) onWait?.(null);
  }
}
