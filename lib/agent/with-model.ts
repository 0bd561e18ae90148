import { isStepCount, streamText, toUIMessageStream, type UIMessage } from "ai";
import type { Scope } from "@/lib/auth/scope";
import { messageOf, toAppError } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import type { Caller } from "@/lib/models/call";
import { sdkModel } from "@/lib/models/sdk-model";
import { NO_USAGE, withSpent } from "@/lib/models/usage";
import { listServices } from "@/lib/queries/list-services";
import { INSTRUCTIONS } from "./instructions";
import { metadataOf, WAITING } from "./metadata";
import { promptOf } from "./prompt";
import { recalledTexts, recallFor } from "./recall";
import { originOf, summaryOf } from "./summarise";
import { titlesOf } from "./titles";
import { toolboxFor } from "./toolbox";
import type { Turn } from "./turn";
import { type Writer, writeMetadata, writeRecalled, writeText } from "./writer";

/** By the reason for which the model's last step ended. */
const NOTICES: Partial<Record<string, string>> = {
  "tool-calls": `I stopped at the limit of ${LIMITS.agentSteps} steps before I had an answer. Ask something narrower, or tell me to go on.`,
  length: "The answer was cut off at the limit on its length. Tell me to go on.",
  "content-filter": "The provider declined to answer this. Ask in other words.",
};

const SILENCE = "The model ended without a word. Ask again, or in other words.";

function callerFor(scope: Scope, last: UIMessage | undefined, writer: Writer, signal?: AbortSignal): Caller {
  let { usage = NO_USAGE } = metadataOf(last);
  return {
    scope,
    purpose: "chat",
    signal,
    onSpent(spent) {
      usage = withSpent(usage, spent);
      writeMetadata(writer, { usage });
    },
    onWait: (reason) => writer.write({ type: WAITING, data: reason, transient: true }),
  };
}

/** The loop: the model calls tools until it has an answer, needs an approval, or has used up its steps. */
export async function answerWithModel(scope: Scope, { messages, conversation, signal }: Turn, writer: Writer) {
  const caller = callerFor(scope, messages.at(-1), writer, signal);
  const question = messages.findLastIndex(({ role }) => role === "user");
  const { summary: begun } = metadataOf(messages[question + 1]);
  const { summary, isNew } = begun
    ? { summary: begun, isNew: false }
    : await summaryOf(caller, messages.slice(0, question));
  if (isNew) writeMetadata(writer, { summary });

  const last = messages.at(-1);
  const recalled = last?.role === "user" ? await recallFor(scope, last, { conversation }) : [];
  writeRecalled(writer, recalled);
  const earlier = messages.slice(summary?.messages).flatMap((message) => metadataOf(message).recalled ?? []);
  const { texts, origin } = await recalledTexts(scope, [...earlier, ...recalled], conversation);

  const { tools, isOffered, needsApproval } = await toolboxFor(scope, messages.slice(summary?.messages));
  let failure: unknown;
  const result = streamText({
    model: sdkModel({ ...caller, origin: [originOf(summary), origin] }, isOffered),
    tools,
    toolApproval: async ({ toolCall: { toolName, input } }) =>
      needsApproval(toolName) ? { type: "user-approval", reason: await titlesOf(scope, input) } : undefined,
    instructions: INSTRUCTIONS,
    messages: await promptOf(messages, { summary, services: await listServices(scope), tools, recalled, texts }),
    stopWhen: isStepCount(LIMITS.agentSteps),
    // The gateway retries.
    maxRetries: 0,
    abortSignal: signal,
    onError: ({ error }) => void (failure ??= error),
  });

  const written = new Set<string>();
  const parts = { sendStart: false, sendFinish: false };
  for await (const chunk of toUIMessageStream({ stream: result.stream, tools, ...parts, onError: messageOf })) {
    if (chunk.type !== "text-delta" || chunk.delta.trim()) written.add(chunk.type);
    if (chunk.type !== "error") writer.write(chunk);
  }
  signal?.throwIfAborted();
  if (failure) throw toAppError(failure);
  if (written.has("tool-approval-request")) return;
  const notice = NOTICES[await result.finishReason] ?? (!written.has("text-delta") && SILENCE);
  if (notice) writeText(writer, notice);
}
