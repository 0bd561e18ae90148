import type { LanguageModelV4StreamPart as Part } from "@ai-sdk/provider";
import { type Alias, outputRoom } from "./alias";
import type { Caller, GatewayParts, Prepared } from "./call";
import { fit } from "./fit";
import { placeholdersFor, type Rewrite } from "./privacy";
import { rewritten } from "./prompt";
import { PROVIDERS } from "./providers";
import type { CallOptions } from "./providers/provider";
import { metered, restored, type Restoring } from "./read-stream";
import { runCall } from "./run-call";
import { NO_TOKENS } from "./tokens";

export type Asked = Pick<CallOptions, "prompt" | "tools" | "toolChoice" | "responseFormat" | "maxOutputTokens">;

const AS_IT_IS: Restoring & { mask: Rewrite } = {
  mask: (text) => text,
  restore: (text) => text,
  restoreInJson: (json) => json,
  safeLength: ({ length }) => length,
};

/**
 * Asks a language model.
 * @param show Gets the answer as it comes, from its first words on. Until then a failure is retried unseen.
 * @returns What `show` has not been given: without it, the whole answer.
 */
export function generate(gateway: GatewayParts, caller: Caller, asked: Asked, show?: (part: Part) => void) {
  const { origin } = caller;
  async function prepare(alias: Alias): Promise<Prepared<Part[]>> {
    const build = (rewrite: Rewrite) => rewritten(asked.prompt, alias, rewrite);
    const placeholders = alias.local ? AS_IT_IS : await placeholdersFor(caller.scope.projectId, build, origin);
    const prompt = build((text, key) => placeholders.mask(text, key));
    const outputTokens = outputRoom(alias, asked.maxOutputTokens);
    const { options, tokens: inputTokens } = await fit(alias, {
      ...asked,
      prompt,
      maxOutputTokens: outputTokens,
      reasoning: alias.profile.effort,
      abortSignal: caller.signal,
    });
    const model = await PROVIDERS[alias.provider].language(alias);
    return {
      most: { ...NO_TOKENS, inputTokens, outputTokens },
      async send(abortSignal, meter) {
        const { stream } = await model.doStream({ ...options, abortSignal });
        const isJson = asked.responseFormat?.type === "json";
        const held: Part[] = [];
        for await (const part of restored(metered(stream, inputTokens, meter), alias, placeholders, isJson)) {
          held.push(part);
          if (!show || part.type !== "text-delta") continue;
          meter.isShown = true;
          for (const each of held.splice(0)) show(each);
        }
        return held;
      },
    };
  }
  return runCall(gateway, caller, prepare);
}
