import type { LanguageModelV4StreamPart as Part } from "@ai-sdk/provider";
import { z } from "zod";
import type { Placeholders } from "@/lib/redaction/placeholders";
import type { Alias } from "./alias";
import type { Meter } from "./call";
import { estimateTokens, NO_TOKENS, tokensOf } from "./tokens";

export type Restoring = Pick<Placeholders, "restore" | "restoreInJson" | "safeLength">;

const billedSchema = z.object({ openrouter: z.object({ usage: z.object({ cost: z.number().min(0) }) }) });

/** An SDK reports a stream that ends too early in any of these ways, or by no `finish` at all. */
const isWhole = ({ finishReason: { unified, raw } }: Part & { type: "finish" }) =>
  unified !== "error" && unified !== "interrupted" && (unified !== "other" || raw !== undefined);

/** Keeps the meter up to date, and throws for a stream that fails or breaks off. */
export async function* metered(stream: AsyncIterable<Part>, inputTokens: number, meter: Meter): AsyncGenerator<Part> {
  const estimated = { ...NO_TOKENS, inputTokens };
  Object.assign(meter, { tokens: estimated, isEstimated: true });
  for await (const part of stream) {
    if (part.type === "error") throw part.error;
    if ("delta" in part) estimated.outputTokens += estimateTokens(part.delta);
    if (part.type === "finish") {
      if (!isWhole(part)) break;
      const tokens = tokensOf(part.usage);
      const cost = billedSchema.safeParse(part.providerMetadata).data?.openrouter.usage.cost;
      if (tokens) Object.assign(meter, { tokens, cost, isEstimated: false });
      yield part;
      return;
    }
    yield part;
  }
  throw new Error("the answer ended too early");
}

/** Puts private values back into text and tool arguments, and passes on only what the agent's loop needs. */
export async function* restored(parts: AsyncIterable<Part>, alias: Alias, restoring: Restoring, isJson: boolean) {
  const restore = isJson ? restoring.restoreInJson : restoring.restore;
  const held = new Map<string, string>();
  function* release(id: string, length = Infinity): Generator<Part> {
    const text = held.get(id) ?? "";
    held.set(id, text.slice(length));
    if (length > 0 && text) yield { type: "text-delta", id, delta: restore(text.slice(0, length)) };
  }

  for await (const part of parts) {
    switch (part.type) {
      case "text-delta": {
        const text = (held.get(part.id) ?? "") + part.delta;
        held.set(part.id, text);
        yield* release(part.id, restoring.safeLength(text));
        break;
      }
      case "text-end":
        yield* release(part.id);
        yield part;
        break;
      case "tool-call":
        yield { ...part, input: restoring.restoreInJson(part.input) };
        break;
      case "reasoning-start":
      case "reasoning-delta":
      case "reasoning-end":
        // The loop keeps the last metadata of a block, which must be the one with its signature.
        yield part.providerMetadata || part.type === "reasoning-start"
          ? { ...part, providerMetadata: { ...part.providerMetadata, gateway: { alias: alias.name } } }
          : part;
        break;
      case "text-start":
      case "finish":
        yield part;
    }
  }
}
