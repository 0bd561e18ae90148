import { createUIMessageStream, type UIMessageChunk } from "ai";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { AppError, toAppError } from "@/lib/errors";
import { aliasFor } from "@/lib/models/current";
import type { Turn } from "./turn";
import { answerWithModel } from "./with-model";
import { answerWithoutModel } from "./without-model/answer";
import { finishRemembering } from "./without-model/remembering";
import { MODEL_FAILED_NOTICE, NO_MODEL_NOTICE } from "./without-model/wording";
import { type Writer, writeMetadata } from "./writer";

/** Someone who is watching gets what rules can say, if the model fails before it has said anything. */
async function modelOrRules(scope: Scope, turn: Turn, writer: Writer, byRules: () => Promise<void>) {
  let isBegun = false as boolean;
  const watched: Writer = {
    write(chunk) {
      isBegun ||= chunk.type === "text-delta" || chunk.type.startsWith("tool-");
      writer.write(chunk);
    },
  };
  await answerWithModel(scope, turn, watched).catch(async (error: unknown) => {
    if (!isBegun && !turn.signal?.aborted) await byRules();
    throw error;
  });
}

async function respond(given: Scope, turn: Turn, writer: Writer): Promise<void> {
  const scope: Scope = turn.isWatched ? given : { ...given, rights: ["read"] };
  const hasModel = aliasFor("chat") !== undefined;
  const last = turn.messages.at(-1);
  const question = last?.role === "user" ? last : undefined;
  const byRules = async (notice: string) =>
    question && answerWithoutModel(scope, { question, conversation: turn.conversation, notice }, writer);

  writeMetadata(writer, { withoutModel: !hasModel });
  if (hasModel && !turn.isWatched) return answerWithModel(scope, turn, writer);
  if (hasModel) return modelOrRules(scope, turn, writer, () => byRules(MODEL_FAILED_NOTICE));
  if (question) return byRules(NO_MODEL_NOTICE);
  if (!(await finishRemembering(scope, last, writer)))
    throw new AppError("unavailable", "No language model is set up any more, so nothing was changed.");
}

/** The agent's answer as a stream. Chat, `POST /query` and `sentrylens ask` all read this. */
export function answer(scope: Scope, turn: Turn): ReadableStream<UIMessageChunk> {
  allowedProject(scope, "read");
  return createUIMessageStream({
    originalMessages: turn.messages,
    onEnd: ({ responseMessage }) => turn.onEnd?.(responseMessage),
    async execute({ writer }) {
      writer.write({ type: "start" });
      try {
        await respond(scope, turn, writer);
      } catch (error) {
        if (!turn.signal?.aborted) {
          const { message, code } = toAppError(error);
          writeMetadata(writer, { failure: message, failureCode: code });
          return writer.write({ type: "error", errorText: message });
        }
      }
      if (turn.signal?.aborted) writeMetadata(writer, { stopped: true });
      writer.write({ type: "finish" });
    },
  });
}
