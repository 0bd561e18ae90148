import { z } from "zod";
import { words } from "@/lib/grouping/meaning";
import type { Alias } from "./alias";
import type { Caller, GatewayParts, Prepared } from "./call";
import { placeholdersFor } from "./privacy";
import { PROVIDERS } from "./providers";
import { runCall } from "./run-call";
import { estimateTokens, NO_TOKENS } from "./tokens";

/** The start of a text says what it is about, and no embedding model reads much more. */
const CHARACTERS = 2000;

export interface Embeddable {
  /** Words, without their punctuation. */
  text: string;
  /** What they were made from. Only there does an address still look like one. */
  origin?: unknown;
}

/** A placeholder would mean nothing to an embedding model, so private values are left out. */
async function withoutPrivate(projectId: number, items: Embeddable[]): Promise<string[]> {
  const texts = items.map(({ text }) => text);
  const placeholders = await placeholdersFor(
    projectId,
    (learn) => texts.map((text) => learn(text)),
    items.map(({ origin }) => origin),
  );
  const spellings = placeholders
    .values()
    .map(words)
    .filter((spelling) => spelling.length > 1);
  if (spellings.length === 0) return texts;
  const any = new RegExp(
    `(?<![\\p{L}\\p{N}])(?:${spellings.sort((a, b) => b.length - a.length).join("|")})(?![\\p{L}\\p{N}]) ?`,
    "gu",
  );
  return texts.map((text) => text.replace(any, "").trim());
}

function cutToFit(text: string, { contextTokens, inputTokensPerMinute = Infinity }: Alias): string {
  let cut = text.slice(0, CHARACTERS);
  while (estimateTokens(cut) > Math.min(contextTokens, inputTokensPerMinute)) cut = cut.slice(0, cut.length * 0.8);
  return cut.toWellFormed() || "-";
}

function embedBatch(gateway: GatewayParts, caller: Caller, items: Embeddable[], dimensions: number) {
  async function prepare(alias: Alias): Promise<Prepared<number[][]>> {
    const provider = PROVIDERS[alias.provider];
    const whole = alias.local ? items.map(({ text }) => text) : await withoutPrivate(caller.scope.projectId, items);
    const values = whole.map((text) => cutToFit(text, alias));
    const tokens = { ...NO_TOKENS, inputTokens: estimateTokens(values.join(" ")) };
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

/** Vectors from the alias for embeddings, in the order of the texts. Only some providers heed `dimensions`. */
export async function embed(
  gateway: GatewayParts,
  caller: Caller,
  items: Embeddable[],
  dimensions: number,
): Promise<number[][]> {
  const room = Math.min(
    ...gateway.models.chains[caller.purpose].map((alias) => alias.inputTokensPerMinute ?? Infinity),
  );
  const tokens = estimateTokens(items.map(({ text }) => text.slice(0, CHARACTERS)).join(" "));
  if (items.length === 1 || tokens <= room) return embedBatch(gateway, caller, items, dimensions);
  const half = Math.ceil(items.length / 2);
  const first = await embed(gateway, caller, items.slice(0, half), dimensions);
  return [...first, ...(await embed(gateway, caller, items.slice(half), dimensions))];
}
