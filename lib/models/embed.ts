import { z } from "zod";
import { type Alias, inputRoom } from "./alias";
import type { Caller, GatewayParts, Prepared } from "./call";
import { masked } from "./privacy";
import { PROVIDERS } from "./providers";
import { runCall } from "./run-call";
import { estimateTokens, NO_TOKENS } from "./tokens";

/** The start of a text says what it is about, and no embedding model reads much more. */
const CHARACTERS = 2000;

/** Vectors from the alias for embeddings, in the order of the texts. Only some providers heed `dimensions`. */
export function embed(gateway: GatewayParts, caller: Caller, texts: string[], dimensions: number): Promise<number[][]> {
  async function prepare(alias: Alias): Promise<Prepared<number[][]>> {
    const provider = PROVIDERS[alias.provider];
    const whole = alias.local
      ? texts
      : (await masked(caller.scope.projectId, (rewrite) => texts.map((text) => rewrite(text)))).sent;
    const cut = (most: number) => whole.map((text) => text.slice(0, most).toWellFormed() || "-");
    let most = Math.min(CHARACTERS, alias.contextTokens);
    while (most > 1 && estimateTokens(cut(most).join("\n")) > inputRoom(alias, 0).tokens) most = Math.floor(most / 2);
    const values = cut(most);
    const tokens = { ...NO_TOKENS, inputTokens: estimateTokens(values.join("\n")) };
    const model = await provider.embedding?.(alias);
    return {
      most: tokens,
      async send(abortSignal, meter) {
        const answer = await model?.doEmbed({ values, abortSignal, ...(provider.takesDimensions && { dimensions }) });
        const counted = answer?.usage?.tokens;
        Object.assign(meter, { tokens: counted ? { ...tokens, inputTokens: counted } : tokens, isEstimated: !counted });
        const vectors = z.array(z.array(z.number()).refine((vector) => vector.some(Boolean))).length(values.length);
        const { data } = vectors.safeParse(answer?.embeddings);
        if (!data) throw new Error("it did not answer with a vector for each text");
        return data;
      },
    };
  }
  return runCall(gateway, caller, prepare);
}
