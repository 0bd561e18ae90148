import {
  convertToModelMessages,
  dynamicTool,
  isStepCount,
  type LanguageModel,
  streamText,
  toUIMessageStream,
  type UIMessage,
} from "ai";
import type { Scope } from "@/lib/auth/scope";
import { isAppError, messageOf, toAppError } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { modelFailure } from "@/lib/models/language-model";
import { TOOLS } from "@/lib/tools/catalog";
import { instructions } from "./instructions";
import { type Writer, writeText } from "./writer";

const MOST_OUTPUT_TOKENS = 8000;
/** Older turns stay in the conversation, but the model no longer sees them. */
const REMEMBERED_MESSAGES = 21;

const STEP_LIMIT_NOTICE = `I stopped at the limit of ${LIMITS.agentSteps} steps before I had an answer. Ask something narrower, or tell me to go on.`;
const LENGTH_NOTICE = "The answer was cut off at the limit on its length. Tell me to go on.";

/** Only those that read: the agent changes nothing without approval, and has no way to ask for it. */
function toolsFor(scope: Scope) {
  return Object.fromEntries(
    TOOLS.filter(({ right }) => right === "read").map(({ name, description, input, run }) => [
      name,
      dynamicTool({
        description,
        inputSchema: input,
        execute: (given) => run(scope, given).catch((error: unknown) => Promise.reject(toAppError(error))),
      }),
    ]),
  );
}

/** A stopped or failed turn may hold a call with no result, or nothing at all. Providers refuse both. */
async function promptFrom(messages: UIMessage[]) {
  const prompt = await convertToModelMessages(messages.slice(-REMEMBERED_MESSAGES), {
    ignoreIncompleteToolCalls: true,
  });
  const turns = prompt.filter(({ content }) => content.length > 0);
  return turns.slice(turns.findIndex(({ role }) => role === "user"));
}

/** The loop: the model calls tools until it has an answer, or has used up its steps. */
export async function answerWithModel(
  model: LanguageModel,
  scope: Scope,
  messages: UIMessage[],
  writer: Writer,
  signal?: AbortSignal,
) {
  const tools = toolsFor(scope);
  let failure: unknown;
  const result = streamText({
    model,
    tools,
    instructions: instructions(new Date()),
    messages: await promptFrom(messages),
    stopWhen: isStepCount(LIMITS.agentSteps),
    maxOutputTokens: MOST_OUTPUT_TOKENS,
    abortSignal: signal,
    onError: ({ error }) => void (failure ??= error),
  });

  try {
    for await (const chunk of toUIMessageStream({
      stream: result.stream,
      tools,
      sendStart: false,
      sendFinish: false,
      onError: messageOf,
    })) {
      if (chunk.type !== "error") writer.write(chunk);
    }
  } catch (error) {
    failure ??= error;
  }
  if (signal?.aborted) return;
  if (failure) throw isAppError(failure) ? failure : modelFailure(failure);

  const finishReason = await result.finishReason;
  if (finishReason === "tool-calls") writeText(writer, STEP_LIMIT_NOTICE);
  if (finishReason === "length") writeText(writer, LENGTH_NOTICE);
}
