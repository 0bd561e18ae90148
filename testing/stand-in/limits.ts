import { refusal } from "./anthropic";
import type { Answer, Reply } from "./protocol";
import { tokensIn } from "./server";

interface Limits {
  requestsPerMinute?: number;
  inputTokensPerMinute?: number;
  outputTokensPerMinute?: number;
  concurrency?: number;
}

/** Answers as a strict provider does: with 429 for any request that takes a sliding minute past a limit. */
export function enforce(limits: Limits, minuteMs: number, answer: (body: Record<string, unknown>) => Answer) {
  const taken: { at: number; input: number; output: number }[] = [];
  let [running, refused] = [0, 0];
  async function reply(body: Record<string, unknown>): Promise<Reply> {
    const request = { at: Date.now(), input: tokensIn(body), output: Number(body.max_tokens) };
    const minute = [...taken.filter(({ at }) => at > request.at - minuteMs), request];
    const used: Required<Limits> = {
      requestsPerMinute: minute.length,
      inputTokensPerMinute: minute.reduce((sum, { input }) => sum + input, 0),
      outputTokensPerMinute: minute.reduce((sum, { output }) => sum + output, 0),
      concurrency: running + 1,
    };
    if ((Object.keys(used) as (keyof Limits)[]).some((limit) => used[limit] > (limits[limit] ?? Infinity))) {
      refused++;
      return refusal(429, "rate_limit_error", "Slow down", { "retry-after-ms": String(minuteMs) });
    }
    taken.push(request);
    running++;
    const given = answer(body);
    for (const piece of "text" in given ? given.text : []) await piece;
    running--;
    return given;
  }
  return { reply, refused: () => refused };
}
