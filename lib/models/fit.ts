import { z } from "zod";
import { AppError } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { formatCount } from "@/lib/text";
import { type Alias, inputRoom, titleOf } from "./alias";
import { fenced, pagesOf, textOf } from "./prompt";
import { PROVIDERS } from "./providers";
import type { CallOptions } from "./providers/provider";
import { askProvider } from "./providers/request";
import { estimateTokens } from "./tokens";

/** The characters of each tool result, from the usual bound to the least that is of any use. */
const CUTS = [LIMITS.toolResultCharacters, 20_000, 10_000, 5000, 2500, 1200, 600];
/** Between these shares of the room, our estimate cannot say whether a prompt fits. */
const DOUBTFUL = { from: 0.8, to: 2 };
/** Providers add instructions of their own on how to call tools. */
const TOOL_PREAMBLE_TOKENS = 400;

/** The most that providers count for the picture of a page. */
const PAGE_TOKENS = 3000;

const countSchema = z.union([
  z.object({ input_tokens: z.int() }).transform((answer) => answer.input_tokens),
  z.object({ totalTokens: z.int() }).transform((answer) => answer.totalTokens),
]);

function estimate({ prompt, tools = [], responseFormat }: CallOptions): number {
  const schemas = tools.length > 0 ? TOOL_PREAMBLE_TOKENS + estimateTokens(JSON.stringify(tools)) : 0;
  return (
    estimateTokens(textOf(prompt) + JSON.stringify(responseFormat ?? "")) + schemas + pagesOf(prompt) * PAGE_TOKENS
  );
}

/** Only the SDK knows how to spell a call for its provider, so it is made to send one to us. */
async function bodyOf(alias: Alias, options: CallOptions): Promise<Record<string, unknown>> {
  let body: unknown;
  const model = await PROVIDERS[alias.provider].language(alias, (_, request) => {
    body = request?.body;
    return Promise.reject(new Error("Not sent."));
  });
  await Promise.resolve(model.doGenerate(options)).catch(() => {});
  return z.record(z.string(), z.unknown()).parse(JSON.parse(z.string().parse(body)));
}

/** Undefined where the provider has no counter, or it fails. */
async function providerCount(alias: Alias, options: CallOptions): Promise<number | undefined> {
  const provider = PROVIDERS[alias.provider];
  if (!provider.counting) return undefined;
  try {
    const { path, body } = provider.counting(alias, await bodyOf(alias, options));
    return countSchema.parse(await askProvider(alias, path, body, options.abortSignal));
  } catch {
    return undefined;
  }
}

export function tooLarge(alias: Alias, tokens: number, room: ReturnType<typeof inputRoom>): AppError {
  return new AppError(
    "too_large",
    `This takes ${formatCount(tokens)} tokens, which is ${formatCount(tokens - room.tokens)} more than the ` +
      `${formatCount(room.tokens)} that the model ${titleOf(alias)} has room for. Send less, or raise the alias's ${room.setting}.`,
  );
}

/** Fences a call's data, and cuts it as little as lets the call fit. What a person wrote is never cut. */
export async function fit(alias: Alias, given: CallOptions): Promise<{ options: CallOptions; tokens: number }> {
  const room = inputRoom(alias, given.maxOutputTokens);
  let last = { estimated: NaN, tokens: 0 };
  for (const most of CUTS) {
    const options = PROVIDERS[alias.provider].tune(alias, { ...given, prompt: fenced(given.prompt, most) });
    const estimated = estimate(options);
    if (estimated === last.estimated) continue;
    const isDoubtful = estimated > room.tokens * DOUBTFUL.from && estimated < room.tokens * DOUBTFUL.to;
    const tokens = (isDoubtful ? await providerCount(alias, options) : undefined) ?? estimated;
    if (tokens <= room.tokens) return { options, tokens };
    last = { estimated, tokens };
  }
  throw tooLarge(alias, last.tokens, room);
}
